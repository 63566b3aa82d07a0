#!/bin/bash
# Runs one shard of a simulation in each task of a Slurm job array.
#
#   sbatch --array=0-99 simulate.sbatch FOLDER SHARDS SIMULATE-OPTIONS...
#   sbatch --array=0-99 simulate.sbatch run 100 --code hermitian:q=4,m=15 --errors 28 --trials 1e10
#   hermitian merge run/shard-*.jsonl
#
# A task that is killed, requeued or submitted again resumes from its file. SHARDS is an argument, not the size of the
# array, so that any part of the array can be submitted again. HERMITIAN names the tool if it is not on the PATH.
#
#SBATCH --job-name=hermitian
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if [[ $# -lt 3 || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=0-LAST simulate.sbatch FOLDER SHARDS SIMULATE-OPTIONS..." >&2
    exit 2
fi
declare -r folder=$1 shards=$2
shift 2

mkdir -p -- "$folder"
exec "${HERMITIAN:-hermitian}" simulate "$@" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --out "$folder/shard-$SLURM_ARRAY_TASK_ID.jsonl"
