#!/bin/sh
# One shard of a sweep for each task of a Slurm job array. See guide/results.md.
#
#   sbatch --array=1-N sweep.sbatch N DIR [the flags of leafbench run]
#
# LEAFBENCH names the launcher, if that is not ./leafbench.
#SBATCH --job-name=leafbench
#SBATCH --cpus-per-task=1
#SBATCH --mem=2G
#SBATCH --output=leafbench-%A_%a.log
set -eu

if [ $# -lt 2 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
  echo "usage: sbatch --array=1-N sweep.sbatch N DIR [the flags of leafbench run]" >&2
  exit 2
fi
shards=$1
folder=$2
shift 2

# Java sees the job's memory only where Slurm enforces it with cgroups.
export JAVA_OPTS="${SLURM_MEM_PER_NODE:+-Xmx$((SLURM_MEM_PER_NODE * 3 / 4))m} ${JAVA_OPTS:-}"

exec "${LEAFBENCH:-./leafbench}" run "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$folder/shard-$SLURM_ARRAY_TASK_ID" --resume
