#!/usr/bin/env bash
# Runs a sweep in shards under GNU parallel, then merges them. See docs/cluster.md.
set -euo pipefail

if (($# < 2)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
    cat >&2 <<'USAGE'
usage: sweep-parallel.sh OUT SHARDS [SWEEP ARGUMENT]...

  HOSTS        ssh logins, separated by commas, that share this folder (default: this machine)
  JOBS         shards at once on each machine (default 1: more would disturb each other's times)
  EXPERIMENTS  the program (default: experiments)
USAGE
    exit 2
fi
out=$1 count=$2
shift 2
program=${EXPERIMENTS:-experiments}

if [[ $(parallel --version 2>/dev/null) != GNU* ]]; then
    echo "error: GNU parallel is not installed" >&2
    exit 2
fi
if [[ ${JOBS:=1} != 1 ]]; then
    echo "note: with JOBS=$JOBS the shards disturb each other's times; sizes and heap stay exact" >&2
fi
options=(--jobs "$JOBS" --line-buffer)
if [[ -n ${HOSTS:-} ]]; then
    options+=(--sshlogin "$HOSTS" --workdir "$PWD")
    # Every setting of the program goes to the other machines, such as EXPERIMENTS_CPU.
    for name in "${!EXPERIMENTS_@}"; do options+=(--env "$name"); done
fi

# A mistake in the arguments is reported once, and not by every shard.
echo "Checking the plan" >&2
"$program" sweep "$@" --dry-run >/dev/null

shards=()
for ((i = 1; i <= count; i++)); do shards+=("$out/shards/$i-of-$count"); done

# Whole commands go in as lines, so that parallel reads nothing in them as its own `{}`.
status=0
for ((i = 1; i <= count; i++)); do
    printf '%q ' "$program" sweep "$@" --shard "$i/$count" --out "${shards[i - 1]}" --resume
    echo '>/dev/null'
done | PARALLEL_SHELL=bash parallel "${options[@]}" || status=1

# Also after a failure: a failed case is a row like any other, and merge refuses a gap.
"$program" merge "${shards[@]}" --out "$out"
exit $status
