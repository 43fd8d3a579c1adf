# shellcheck shell=bash disable=SC2154
# The libraries that the tests need, for another system.

# Unpacks Debian's for ARCHITECTURE into FOLDER/libraries. apt gets lists of its own in FOLDER, so
# the machine's packages and architectures stay as they are.
unpack_test_libraries() {
  local architecture=$1 folder=$2 package
  local apt=(apt-get -q -o "APT::Architecture=$architecture" -o "APT::Architectures::=$architecture"
    -o "Dir::State::Lists=$folder/lists" -o "Dir::State::Status=/dev/null"
    -o "Dir::Cache=$folder/cache" -o "APT::Sandbox::User=$(id -un)")
  mkdir -p "$folder"/{lists/partial,cache/archives/partial}
  "${apt[@]}" update >&2 </dev/null || echo "dev: apt-get update failed in part" >&2
  (cd "$folder" && "${apt[@]}" download "${library_test_packages[@]}" '^libssl3(t64)?$' \
    '^zlib1g$' '^libzstd1$' >&2)
  for package in "$folder"/*.deb; do dpkg-deb --extract "$package" "$folder/libraries"; done
}

# Builds Debian's sources of GoogleTest with TOOLCHAIN, and installs it in FOLDER/libraries.
build_googletest() {
  local toolchain=$1 folder=$2
  need googletest
  cmake -S /usr/src/googletest -B "$folder" --toolchain "$toolchain" --log-level=WARNING \
    --install-prefix "$folder/libraries/usr" -DBUILD_GMOCK=OFF >&2
  cmake --build "$folder" -j "$jobs" >&2
  cmake --install "$folder" >/dev/null
}

# need_test_libraries TARGET FOLDER: leaves them in FOLDER/libraries, where its toolchain looks.
need_test_libraries() {
  local work=$2/unfinished
  [[ ! -d $2/libraries ]] || return 0
  rm -rf "$work"
  case $1 in
    linux-*) unpack_test_libraries "${1#linux-}" "$work" ;;
    *) build_googletest "$2/toolchain.cmake" "$work" ;;
  esac
  mv "$work/libraries" "$2/libraries"
  rm -rf "$work"
}
