#!/usr/bin/env bash
# usage: library.sh WAY SOURCE BUILD
# Uses the library as a user outside the checkout would.
set -euo pipefail
way=$1
source=$2
build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$source/tests/package/consumer" "$work"
cd "$work"

sorts_words() {
  local output
  output=$("$1")
  echo "$1 printed: $output"
  [[ $output == 'fig yam pear plum ' ]]
}

# Builds the consumer as a C++ project, as a C project, and as a C project with a C++ folder.
consume() {
  cmake -S consumer -B cpp -DLANGUAGES=CXX -DSOURCE=words.cpp "$@"
  cmake --build cpp
  sorts_words cpp/consumer
  cmake -S consumer -B c -DLANGUAGES=C -DSOURCE=words.c "$@"
  cmake --build c
  sorts_words c/consumer
  cmake -S consumer -B c -DWITH_CXX_FOLDER=ON
  cmake --build c
  sorts_words c/consumer
}

case $way in
  find_package)
    cmake --install "$build" --prefix "$work/prefix"
    prefix/bin/timsort --version
    consume -DCMAKE_PREFIX_PATH="$work/prefix"
    ;;
  fetch_content)
    # The working tree, not the last commit, is what is under test.
    mkdir repository
    cp -R "$source"/{CMakeLists.txt,cmake,src} repository
    git -C repository init -q -b main
    git -C repository add -A
    git -C repository -c user.name=test -c user.email=test@example.invalid commit -q -m test
    consume -DTIMSORT_URL="file://$work/repository" --no-warn-unused-cli \
      -DCMAKE_DISABLE_FIND_PACKAGE_{CLI11,fmt,nlohmann_json,GTest}=ON
    ;;
  zip)
    # Python's zipfile makes no symbolic links, and nor does git on Windows.
    links=$(cd "$source" && find . \( -name build -o -name node_modules -o -name .git \) -prune -o -type l -print)
    [[ -z $links ]] || { echo "symbolic links: $links" && exit 1; }
    python3 -m zipfile -c headers.zip "$source/src/include/timsort"
    python3 -m zipfile -e headers.zip include
    c++ -std=c++20 -Iinclude consumer/words.cpp "$build/libtimsort.a" -o words
    sorts_words ./words
    ;;
  fuzz_case)
    # A C port's fuzz target, with no fuzzer: one input, whose case must replay as the same drift.
    cc -std=c99 -I"$source/src/include" consumer/{port,target}.c "$build/libtimsort.a" -o target
    if ./target 2>log; then exit 1; fi
    grep '^timsort: drift' log
    grep '^{"format"' log >case.json
    "$build/timsort" replay case.json --c consumer/port.c:timsort --shrink --out small >report || true
    grep drift report
    (($(cat small/*.json | tr -cd , | wc -c) * 4 < $(tr -cd , <case.json | wc -c)))
    ;;
  *)
    echo "library.sh: unknown way '$way'" >&2
    exit 2
    ;;
esac
