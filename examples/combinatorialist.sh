#!/bin/sh
# From a question to a paper and an OEIS entry: the binary words that avoid 01101.
# Run it with wordgf installed, or with WORDGF set to the program.
set -eu

show() {
    printf '\n# %s\n$ wordgf' "$1"
    shift
    printf ' %s' "$@"
    printf '\n'
    "${WORDGF:-wordgf}" "$@"
}

show 'The generating function and its recurrence' gf -a 01 --avoid 01101 --recurrence
show 'Why: the word overlaps itself in 01' clusters -a 01 01101
show 'A second method and brute force agree' check -a 01 01101 -n 12
show 'How fast the numbers grow' asymptotics -a 01 --avoid 01101

show 'For the OEIS: the start of a b-file' series -a 01 --avoid 01101 -n 10 --format bfile
show 'and a program' gf -a 01 --avoid 01101 --recurrence --format pari

show 'For the paper: every number of occurrences, under a biased coin' \
    gf -p 0=p,1=1-p 01101 --format latex
show 'the mean and the variance' moments -p 0=p,1=1-p 01101 --format latex
show 'and the automaton, as a figure' automaton -a 01 01101 --format tikz
