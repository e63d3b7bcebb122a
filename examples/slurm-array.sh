#!/usr/bin/env bash
# One survey as a Slurm job array: sbatch examples/slurm-array.sh
# Submit it again after a time limit, and each shard goes on where it stopped. When all are done:
#   saddler merge survey/shard-* --out survey/all
#SBATCH --array=1-8
#SBATCH --cpus-per-task=4
#SBATCH --time=04:00:00
set -euo pipefail

folder=survey/shard-$SLURM_ARRAY_TASK_ID
if [ -e "$folder/run.json" ]; then
  exec ./saddler resume "$folder" --threads "$SLURM_CPUS_PER_TASK"
fi
exec ./saddler find --atoms examples/lj7.xyz --potential lj --random-starts "${SEARCHES:-100000}" --seed 1 \
  --shard "$SLURM_ARRAY_TASK_ID/8" --threads "$SLURM_CPUS_PER_TASK" --out "$folder"
