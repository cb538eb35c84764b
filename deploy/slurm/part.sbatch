#!/usr/bin/env bash
#SBATCH --job-name=costint
#SBATCH --cpus-per-task=8
#SBATCH --mem=4G
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@60
# One slice of a study. submit.sh gives it: PARTS FOLDER INPUT... [options]
set -euo pipefail

read -ra costint <<<"${COSTINT:-costint}"
parts=$1
out=$2/part-$SLURM_ARRAY_TASK_ID
shift 2

# The database is written often, so it goes on local scratch. Its name depends only on the slice, so that a later job that gets
# the same scratch goes on from what was saved.
store=${COSTINT_SCRATCH:-${SLURM_TMPDIR:-${TMPDIR:-/tmp}}}/costint-$(id -u)-$(echo "$PWD/$out" | sha256sum | cut -c1-16)
(umask 077 && mkdir -p "$store")
if [ -L "$store" ] || [ ! -O "$store" ]; then
  echo "error: $store belongs to someone else. Set COSTINT_SCRATCH to a folder of your own." >&2
  exit 1
fi

"${costint[@]}" run "$@" --part "$SLURM_ARRAY_TASK_ID/$parts" --store "$store" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --out "$out" &
run=$!

# Slurm warns only this shell of the time limit. Pass that on, and wait for the clean stop.
trap 'kill "$run" 2>/dev/null; wait "$run"; exit' TERM
wait "$run"
rm -rf "$store"
