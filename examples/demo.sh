#!/bin/sh
# The main job on a set of restriction sites. Run it with `make demo`, or with wordgf installed.
set -eu
cd "$(dirname "$0")"

show() {
    printf '\n# %s\n$ wordgf' "$1"
    shift
    printf ' %s' "$@"
    printf '\n'
    "${WORDGF:-wordgf}" "$@"
}

echo '$ cat sites.txt'
cat sites.txt
show 'The generating function, with a variable for each site' gf -a dna -f sites.txt
show 'How many sequences of each length have no site' series -a dna -f sites.txt --avoid -n 12
show 'The sequences of 12 bases, by their number of sites' dist -a dna -f sites.txt --total -n 12
show 'Means and covariances of the counts in n bases' moments -a dna -f sites.txt
show 'The generating function of all sites together, for a paper' \
    gf -a dna -f sites.txt --total --format latex
