#!/usr/bin/env bash
# Usage: submit.sh PARTS OUT INPUT... [options of costint run]
# Submits an array job that integrates a study in PARTS slices, and a job that merges them into OUT once all have succeeded.
# The slices stay in OUT.parts, with the logs. COSTINT_CPUS sets each slice's cores, for which Slurm has no variable.
# Set other limits in the two .sbatch files, or with SBATCH_MEM_PER_NODE and SBATCH_TIMELIMIT.
set -euo pipefail

if [ $# -lt 3 ] || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "Usage: submit.sh PARTS OUT INPUT... [options of costint run]" >&2
  exit 2
fi

here=$(cd "$(dirname "$0")" && pwd)
parts=$1
out=${2%/}
shift 2
for word in "$@"; do
  case ${word%%=*} in
    --out | --part | --store | --threads | --server | --model)
      echo "error: ${word%%=*} cannot be given here. The jobs set their own folders and threads." \
        "A model needs all the parts: run 'costint compare $out' after the merge." >&2
      exit 2
      ;;
  esac
done

mkdir -p "$out.parts"
array=$(sbatch --parsable --array="1-$parts" ${COSTINT_CPUS:+"--cpus-per-task=$COSTINT_CPUS"} \
  --output="$out.parts/part-%a.log" "$here/part.sbatch" "$parts" "$out.parts" "$@")
array=${array%%;*} # Slurm may add the cluster's name.
merge=$(sbatch --parsable --dependency="afterok:$array" --kill-on-invalid-dep=yes --output="$out.parts/merge.log" \
  "$here/merge.sbatch" "$parts" "$out.parts" "$out")
echo "Job $array computes $parts parts, and job ${merge%%;*} merges them into $out."
