#!/bin/bash
# Runs one shard of a simulation in each task of a Slurm job array.
#
#   sbatch --array=0-99 simulate.sbatch [--offset N] FOLDER SHARDS SIMULATE-OPTIONS...
#   sbatch --array=0-99 simulate.sbatch run 100 --code hermitian:q=4,m=15 --errors 28 --trials 1e10
#   hermitian merge run/shard-*.jsonl
#
# A task that is killed, requeued or submitted again resumes from its file. SHARDS is an argument, not the size of the
# array, so that any part of the array can be submitted again. HERMITIAN names the tool if it is not on the PATH.
#
# A task runs the shard of its index plus the offset. Where arrays are capped, submit several with rising offsets.
#
#SBATCH --job-name=hermitian
#SBATCH --ntasks=1
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

offset=0
if [[ $# -ge 2 && $1 == --offset ]]; then
    offset=$2
    shift 2
fi
if [[ $# -lt 3 || $1 == --* || ! $offset =~ ^[0-9]{1,9}$ || -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=0-LAST simulate.sbatch [--offset N] FOLDER SHARDS SIMULATE-OPTIONS..." >&2
    exit 2
fi
declare -r folder=$1 shards=$2 shard=$((SLURM_ARRAY_TASK_ID + 10#$offset))
shift 2

mkdir -p -- "$folder"
exec "${HERMITIAN:-hermitian}" simulate "$@" \
    --shard "$shard/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --out "$folder/shard-$shard.jsonl"
