#!/usr/bin/env bash
#SBATCH --job-name=costint-merge
#SBATCH --cpus-per-task=1
#SBATCH --mem=4G
#SBATCH --time=00:30:00
# Joins the slices. submit.sh gives it: PARTS FOLDER OUT
set -euo pipefail

read -ra costint <<<"${COSTINT:-costint}"

# By number, since the folder may still hold slices of an earlier split into more parts.
folders=()
for part in $(seq "$1"); do
  folders+=("$2/part-$part")
done
exec "${costint[@]}" merge "${folders[@]}" --out "$3"
