#!/bin/bash
#SBATCH --job-name=redoubt
#SBATCH --cpus-per-task=4
#SBATCH --requeue
#
# Runs one shard of a simulation as one task of a Slurm job array, numbered from 1:
#
#   job=$(sbatch --parsable --array=1-100 scripts/slurm-array.sh shards SCENARIO DESIGN --trials 1e12)
#   sbatch --dependency=afterok:"$job" --wrap 'redoubt merge shards/shard-*.h5 -o results.h5'
#
# A task that is requeued goes on from its checkpoint. To repeat only some tasks, set SHARDS to the
# size of the whole array. REDOUBT names the program if it is not on PATH.
set -euo pipefail

folder=${1:?usage: slurm-array.sh FOLDER SCENARIO DESIGN [OPTION...]}
shift
shard=${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array=1-N}
exec "${REDOUBT:-redoubt}" simulate "$@" --shard "$shard/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
  --resume -o "$folder/shard-$shard.h5"
