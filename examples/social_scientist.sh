#!/bin/sh
# From a table of life courses to clusters in R. The table is made up: eight school
# leavers, with a survey weight and a state for each of eight years.
set -eu
wordgf=$(command -v "${WORDGF:-wordgf}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
case $wordgf in /*) ;; *) wordgf=$PWD/$wordgf ;; esac
cd "$work"

show() {
    printf '\n# %s\n$ wordgf' "$1"
    shift
    printf ' %s' "$@"
    printf '\n'
    "$wordgf" "$@"
}

echo '# A made-up table. NA is a year that is not known.'
echo '$ cat careers.csv'
tee careers.csv <<'END'
id,weight,y1,y2,y3,y4,y5,y6,y7,y8
p1,1.2,school,school,college,college,college,work,work,work
p2,0.8,school,college,college,college,work,work,work,work
p3,1.0,school,work,work,work,work,work,work,work
p4,0.9,school,training,work,work,NA,work,work,work
p5,1.1,school,jobless,training,work,jobless,training,work,jobless
p6,1.4,jobless,training,work,jobless,jobless,training,work,work
p7,0.7,school,school,college,college,jobless,work,NA,NA
p8,0.9,school,jobless,jobless,training,jobless,jobless,jobless,jobless
END

show 'First see what is read. The NA of p4 is dropped, and those that end p7 only shorten it' \
    subseq states -f careers.csv --columns y1-y8
show 'How varied is each course? --collapse keeps the order of spells and forgets their lengths' \
    subseq complexity -f careers.csv --columns y1-y8 --collapse --missing drop
show 'In how many ways does a course go from training to work to no job? --sep cuts the typed one' \
    subseq embeddings -f careers.csv --columns y1-y8 --collapse --missing drop \
    --sep / training/work/jobless
show 'How alike are two courses, from 0 to 1, by the subsequences that they share?' \
    subseq matrix -f careers.csv --columns y1-y8 --missing drop --value similarity --digits 2
show 'The same for R, where a subsequence counts as often as it occurs' \
    subseq matrix -f careers.csv --columns y1-y8 --missing drop --measure matching \
    --value similarity --digits 6 -o similarities.csv

echo '$ cat similarities.csv'
cat similarities.csv
cat <<'END'

# In R, where sqrt(2 - 2 s) is a Euclidean distance:
#   s <- as.dist(read.csv("similarities.csv", row.names = 1))
#   plot(hclust(sqrt(2 - 2 * s), "ward.D2"))
END
