#!/usr/bin/env bash
# usage: lint.sh BUILD JOBS [FILE...]
# BUILD has compile_commands.json. With files, only those are checked, as C or C++.
set -euo pipefail
build=$1
jobs=$2
shift 2

# tidy SUFFIX [OPTION...]: runs clang-tidy on the listed files that have the suffix.
tidy() {
  { grep "\.$1\$" || true; } |
    xargs -r -d '\n' -n 1 -P "$jobs" clang-tidy-16 --quiet -p "$build" \
      --extra-arg=-fno-caret-diagnostics "${@:2}"
}

# The path analysis is for C only. On C++ it spends its time inside the libraries' templates.
tidy_all() {
  printf '%s\n' "$@" | tidy c --checks='clang-analyzer-core.*,clang-analyzer-unix.*'
  printf '%s\n' "$@" | tidy cpp
}

if (($# > 0)); then
  clang-format-16 --dry-run --Werror "$@"
  tidy_all "$@"
  exit
fi

cd "$(dirname "$0")/.."
# sources PATTERN...: the files of the project that match.
sources() { git ls-files --cached --others --exclude-standard "$@"; }

mapfile -t scripts < <(sources '*.sh' dev .ci/run)
shellcheck -x "${scripts[@]}"
perl -c proofs/triggers.pl
tools/lint-languages.sh
mapfile -t code < <(sources '*.c' '*.h' '*.inc' '*.cpp' '*.hpp')
clang-format-16 --dry-run --Werror "${code[@]}"
# The program's parts are linted as they are built, many files to a unit.
mapfile -t units < <(grep -oP '"file": "\K[^"]*/Unity/[^"]*' "$build/compile_commands.json")
((${#units[@]} > 0))
mapfile -t others < <(sources '*.c' '*.cpp' ':!src/audit' ':!src/oracle' ':!src/cli')
tidy_all "${units[@]}" src/cli/main.cpp "${others[@]}"
echo "lint: clean"
