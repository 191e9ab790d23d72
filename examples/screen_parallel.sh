#!/bin/sh
# Tests every word of K letters in several jobs of GNU parallel, and prints one table.
#
#   sh examples/screen_parallel.sh SEQUENCES K ORDER JOBS > words.tsv
#
# On one machine a single scan already uses every core; shards pay where parallel is given
# other machines with --sshlogin.
set -eu
sequences=$1 length=$2 order=$3 jobs=$4
wordgf=${WORDGF:-wordgf}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$wordgf" model -s "$sequences" --markov "$order" -o "$work/model.bg"

seq "$jobs" | parallel --quote --halt now,fail=1 \
    "$wordgf" scan -s "$sequences" --model "$work/model.bg" --all-words "$length" \
    --shard "{}/$jobs" --threads 1 --format json -o "$work/part{}.json"

# A row's q depends on all the others, so only the merge can give it.
"$wordgf" scan --merge "$work"/part*.json --format tsv
