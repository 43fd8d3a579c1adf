#!/usr/bin/env bash
# usage: use.sh WAY SOURCE BUILD
# Uses timsort as a user outside the checkout would.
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

# Builds the consumer as a C++ project and as a C project.
consume() {
  cmake -S consumer -B cpp -DLANGUAGES=CXX -DSOURCE=words.cpp "$@"
  cmake --build cpp
  sorts_words cpp/consumer
  cmake -S consumer -B c -DLANGUAGES=C -DSOURCE=words.c "$@"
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
    cp -a "$source"/{CMakeLists.txt,cmake,src} repository
    git -C repository init -q -b main
    git -C repository add -A
    git -C repository -c user.name=test -c user.email=test@example.invalid commit -q -m test
    consume -DTIMSORT_URL="file://$work/repository" --no-warn-unused-cli \
      -DCMAKE_DISABLE_FIND_PACKAGE_{CLI11,fmt,nlohmann_json,GTest}=ON
    ;;
  tarball)
    cpack --config "$build/CPackConfig.cmake" -G TGZ -B "$work"
    mkdir prefix
    tar -xzf timsort-*.tar.gz -C prefix --strip-components=1
    pc=$(find "$work/prefix" -name timsort.pc)
    read -ra flags < <(PKG_CONFIG_PATH=${pc%/*} pkg-config --cflags --libs timsort)
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror consumer/words.c "${flags[@]}" -o words
    sorts_words ./words
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -G DEB -B "$work"
    dpkg-deb --extract timsort_*.deb root
    root/usr/bin/timsort check --python builtin --json | grep -E '"verdict": ?"pass"'
    ;;
  *)
    echo "use.sh: unknown way '$way'" >&2
    exit 2
    ;;
esac
