#!/usr/bin/env bash
# Submits a sweep as a Slurm job array, and a job that merges its shards. See docs/cluster.md.
set -euo pipefail

if (($# < 2)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
    cat >&2 <<'USAGE'
usage: sweep-slurm.sh OUT SHARDS [SWEEP ARGUMENT]...

  SBATCH_PARTITION, SBATCH_TIMELIMIT, SBATCH_CONSTRAINT and the like are read by sbatch
  EXPERIMENTS  the program (default: experiments)
USAGE
    exit 2
fi
out=$1 count=$2
shift 2
program=${EXPERIMENTS:-experiments}

# A mistake in the arguments is reported now, and not after a wait in the queue.
echo "Checking the plan" >&2
"$program" sweep "$@" --dry-run >/dev/null

mkdir -p "$out/shards"
# In the name of a log, sbatch reads `%` as the start of a field.
logs=${out//%/%%}/shards

# A shard has its node to itself, as any other job would disturb its times. That gives it every
# core, but only --mem=0 gives it all the memory.
array=$(
    sbatch --parsable --job-name=sweep --array="1-$count" --nodes=1 --exclusive --mem=0 \
        --output="$logs/%a-of-$count.log" <<JOB
#!/usr/bin/env bash
exec $(printf '%q ' "$program" sweep "$@") --resume --shard "\$SLURM_ARRAY_TASK_ID/$count" \\
    --out $(printf %q "$out")/shards/"\$SLURM_ARRAY_TASK_ID-of-$count"
JOB
)
array=${array%%;*}

shards=()
for ((i = 1; i <= count; i++)); do shards+=("$out/shards/$i-of-$count"); done

# Also after a failure: a failed case is a row like any other, and merge refuses a gap.
merge=$(
    sbatch --parsable --job-name=merge --dependency="afterany:$array" --output="$logs/merge.log" <<JOB
#!/usr/bin/env bash
exec $(printf '%q ' "$program" merge "${shards[@]}" --out "$out")
JOB
)
echo "Job $array measures $count shards, then job ${merge%%;*} merges them into $out."
