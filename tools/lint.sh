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
    tr '\n' '\0' | xargs -0 -r -n 1 -P "$jobs" "clang-tidy$LLVM_SUFFIX" --quiet -p "$build" \
      --extra-arg=-fno-caret-diagnostics "${@:2}"
}

# The path analysis is for C only. On C++ it spends its time inside the libraries' templates.
tidy_all() {
  printf '%s\n' "$@" | tidy c --checks='clang-analyzer-core.*,clang-analyzer-unix.*'
  printf '%s\n' "$@" | tidy cpp
}

if (($# > 0)); then
  "clang-format$LLVM_SUFFIX" --dry-run --Werror "$@"
  tidy_all "$@"
  exit
fi

cd "$(dirname "$0")/.."
# sources PATTERN...: the files of the project that match.
sources() { git ls-files --cached --others --exclude-standard "$@"; }
# read_lines ARRAY: as mapfile, which bash 3.2 lacks.
read_lines() { IFS=$'\n' read -r -d '' -a "$1" || true; }

scripts=() code=() units=() others=()
read_lines scripts < <(sources '*.sh' dev .ci/run)
shellcheck -x "${scripts[@]}"
perl -c proofs/triggers.pl
tools/lint-languages.sh
tools/lint-workflows.sh
read_lines code < <(sources '*.c' '*.h' '*.inc' '*.cpp' '*.hpp')
"clang-format$LLVM_SUFFIX" --dry-run --Werror "${code[@]}"
# Debian 12's fmt 9 forgives two things that fmt 11 and 12 do not.
for file in "${code[@]}"; do
  if grep -q '<fmt/core.h>' "$file" || { grep -q 'fmt::join' "$file" && ! grep -q '<fmt/ranges.h>' "$file"; }; then
    echo "$file: include <fmt/format.h> and not <fmt/core.h>, and <fmt/ranges.h> for fmt::join" >&2
    exit 1
  fi
done
# The program's parts and their tests are linted as they are built, many files to a unit.
read_lines units < <(sed -n 's|.*"file": "\([^"]*/Unity/[^"]*\)".*|\1|p' "$build/compile_commands.json")
((${#units[@]} > 0))
read_lines others < <(sources '*.c' '*.cpp' ':!src/audit' ':!src/oracle' ':!src/cli' \
  ':!src/finder' ':!src/languages' ':!src/os' ':!tests/audit' ':!tests/cli' ':!tests/finder')
# No target builds the adapters, so they are given their language here.
for file in src/languages/native/adapter/{adapter.c,host.c,adapter.cpp,host.hpp}; do
  standard=-std=c++20
  [[ $file != *.c ]] || standard=-std=gnu11
  "clang-tidy$LLVM_SUFFIX" --quiet --checks='clang-analyzer-core.*,clang-analyzer-unix.*' "$file" \
    -- "$standard"
done
# Nor does this build have the Windows sources. They are linted as one unit, with MinGW's headers.
sources 'src/os/windows/*.cpp' | sed 's/.*/#include "&"/' >"$build/windows.cxx"
mingw=$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")/include/c++
"clang-tidy$LLVM_SUFFIX" --quiet --config-file=.clang-tidy "$build/windows.cxx" -- -std=c++20 \
  -I"$PWD" -I"$PWD/src" \
  --target=x86_64-w64-mingw32 -isystem "$mingw" -isystem "$mingw/x86_64-w64-mingw32" \
  -idirafter /usr/include -D_WIN32_WINNT=0x0A00 -DWIN32_LEAN_AND_MEAN -DNOMINMAX
tidy_all "${units[@]}" "${others[@]}" src/languages/sources.cpp
echo "lint: clean"
