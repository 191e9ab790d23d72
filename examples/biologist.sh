#!/bin/sh
# From peaks, a genome and a JASPAR file to tables and plots. Each question has its own command:
#
#   enrich  Which motifs do my peaks have more often than comparable sequences do?
#   locate  Where are the sites?
#   scan    Is a motif rarer or more frequent in a genome than its composition predicts?
#
# The peaks here are random letters, with GCTGGTGG planted in 24 of the 60.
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
peaks=$examples/peaks.fa
genome=$examples/lambda.fa
motifs=$examples/motifs.jaspar

show() {
    printf '\n# %s\n$ wordgf' "$1"
    shift
    printf ' %s' "$@"
    printf '\n'
    "${WORDGF:-wordgf}" "$@"
}

show 'Which motifs are enriched in the peaks? Controls are matched by GC content and length' \
    enrich -s "$peaks" --control "$examples/controls.fa" -f "$motifs" --plot "$folder/enriched.svg"

show 'Without controls, the peaks are compared with shuffles of themselves, which lack repeats' \
    enrich -s "$peaks" -f "$motifs"

show 'Where are the sites? As BED, for bedtools or a genome browser' \
    locate -s "$peaks" -f "$motifs" --format bed -o "$folder/sites.bed"
head -n 3 "$folder/sites.bed"

show 'Does phage lambda avoid the sites of restriction enzymes?' \
    scan -s "$genome" -f "$examples/sites.txt"

show 'Is that so once its words of three letters are allowed for?' \
    scan -s "$genome" -f "$examples/sites.txt" --markov 2

show 'Matrices, on both strands. The tails of wide ones are estimated, which is much quicker' \
    scan -s "$genome" -f "$motifs" --both-strands --markov 2 --sort --tails auto

show 'Every word of five letters, given those of four, as a table for R and as a plot' \
    scan -s "$genome" --all-words 5 --markov 3 --conditional --sort -o "$folder/words.tsv" \
    --plot "$folder/words.svg"
head -n 6 "$folder/words.tsv" | cut -f 1,3,4,6,10

show 'The model of the whole genome, kept as the background for its parts' \
    model -s "$genome" --markov 2 -o "$folder/lambda.bg"

awk 'NR == 2 { print ">left" } NR == 348 { print ">right" } NR > 1' "$genome" >"$folder/halves.fa"
show 'Each half against that background' \
    scan -s "$folder/halves.fa" --model "$folder/lambda.bg" --per-record dam=GATC dcm=CCWGG
