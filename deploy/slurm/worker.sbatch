#!/usr/bin/env bash
#SBATCH --job-name=costint-worker
#SBATCH --cpus-per-task=8
#SBATCH --mem=4G
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@60
# Lends its cores to a running cluster until its time is up: sbatch --array=1-20 worker.sbatch CORE:4053,... [options of node]
set -uo pipefail

read -ra costint <<<"${COSTINT:-costint}"
cores=${1:?Name the core nodes, as HOST:PORT,HOST:PORT}
shift

# Slurm warns only this shell of the time limit. Pass that on, so that the worker leaves in good order.
trap 'kill "$worker" 2>/dev/null; wait "$worker"; exit' TERM

# A worker exits with 1 when it has lost its cluster, and must start afresh to rejoin. Any free port will do.
while true; do
  "${costint[@]}" node --role worker --join "$cores" --listen "${COSTINT_LISTEN:-$(hostname):0}" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" "$@" &
  worker=$!
  wait "$worker"
  status=$?
  [ "$status" = 1 ] || exit "$status"
  sleep 5
done
