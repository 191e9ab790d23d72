#!/bin/sh
# Tests a file of motifs as a Slurm array, and merges the parts into screen/motifs.tsv.
#
#   sh examples/screen_slurm.sh SEQUENCES MOTIFS ORDER TASKS
#
# Run it in a folder that all nodes share. The jobs inherit the exported variables.
set -eu
export SEQUENCES="$1" MOTIFS="$2" TASKS="$4" WORDGF="${WORDGF:-wordgf}"
mkdir screen

"$WORDGF" model -s "$SEQUENCES" --markov "$3" -o screen/model.bg

array=$(sbatch --parsable --array="1-$TASKS" --cpus-per-task=4 --mem=4G <<'JOB'
#!/bin/sh
"$WORDGF" scan -s "$SEQUENCES" -f "$MOTIFS" --both-strands --model screen/model.bg \
    --shard "$SLURM_ARRAY_TASK_ID/$TASKS" --threads "$SLURM_CPUS_PER_TASK" \
    --format json -o "screen/part$SLURM_ARRAY_TASK_ID.json"
JOB
)

# A row's q depends on all the others, so only the merge can give it.
sbatch --dependency="afterok:${array%%;*}" <<'JOB'
#!/bin/sh
"$WORDGF" scan --merge screen/part*.json --sort --format tsv -o screen/motifs.tsv
JOB
