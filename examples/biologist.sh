#!/bin/sh
# From a genome and a JASPAR file to tables and a plot.
#
#   sh examples/biologist.sh [FOLDER]
#
# The files that it writes are kept in FOLDER, if one is given.
set -eu
examples=$(cd "$(dirname "$0")" && pwd)
if [ $# -gt 0 ]; then
    folder=$1
    mkdir -p "$folder"
else
    folder=$(mktemp -d)
    trap 'rm -rf "$folder"' EXIT
fi
genome=$examples/lambda.fa
motifs=$examples/motifs.jaspar

show() {
    printf '\n# %s\n$ wordgf' "$1"
    shift
    printf ' %s' "$@"
    printf '\n'
    "${WORDGF:-wordgf}" "$@"
}

show 'Does phage lambda avoid the sites of restriction enzymes?' \
    scan -s "$genome" -f "$examples/sites.txt"

show 'Is that so once its words of three letters are allowed for?' \
    scan -s "$genome" -f "$examples/sites.txt" --markov 2

show 'Matrices, on both strands. A low limit skips the tails of the widest, which take seconds' \
    scan -s "$genome" -f "$motifs" --both-strands --markov 2 --sort --max-states 100000

show 'A stricter threshold leaves fewer words, so every row is quick' \
    scan -s "$genome" -f "$motifs" --both-strands --markov 2 --sort --site-pvalue 1e-6

show 'Every word of five letters, as a table for R or a spreadsheet, and as a plot' \
    scan -s "$genome" --all-words 5 --markov 2 --sort --format tsv -o "$folder/words.tsv" \
    --plot "$folder/words.svg"
head -n 6 "$folder/words.tsv" | cut -f 1,3,4,6,10

show 'The model of the whole genome, kept as the background for its parts' \
    model -s "$genome" --markov 2 -o "$folder/lambda.bg"

awk 'NR == 2 { print ">left" } NR == 348 { print ">right" } NR > 1' "$genome" >"$folder/halves.fa"
show 'Each half against that background' \
    scan -s "$folder/halves.fa" --model "$folder/lambda.bg" --per-record dam=GATC dcm=CCWGG
