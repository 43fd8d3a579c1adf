#!/usr/bin/env bash
# usage: run.sh FOLDER JOBS SECONDS
# Runs each fuzz target in FOLDER. Corpora, logs and failing inputs stay there.
set -euo pipefail
cd "$1"
jobs=$2
seconds=$3
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
  echo "fuzz: '$seconds' is not a number of seconds" >&2
  exit 2
fi

run_target() {
  local target=$1 seconds=$2
  mkdir -p "corpus/$target"
  if "./$target" -max_total_time="$seconds" -timeout=60 -artifact_prefix="$PWD/crash-$target-" \
    "corpus/$target" >"log-$target" 2>&1; then
    echo "$target: $(grep '^Done' "log-$target")"
  else
    tail -n 40 "log-$target"
    echo "$target FAILED: see $PWD/log-$target"
    return 1
  fi
}
export -f run_target

# The fuzzers must be able to find a real bug, with no corpus to start from.
if ./three_run_rule -seed=1 -max_total_time=60 -exact_artifact_path=three-run-input >log-three-run 2>&1 ||
  ! grep -q 'fault: R9: a broken stack' log-three-run; then
  echo "with the three-run rule, the fuzzer did not find the 2015 bug: see $PWD/log-three-run"
  exit 1
fi
echo "three_run_rule: found the 2015 bug from an empty corpus in $SECONDS s"

printf '%s\n' fuzz_* | xargs -P "$jobs" -I{} bash -c "run_target {} $seconds"
