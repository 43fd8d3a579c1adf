#!/usr/bin/env bash
# usage: make.sh BUILD OUT
# Leaves the packages of BUILD's program in OUT. Those of other targets stay, but for the npm
# package, which all targets share.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$1
out=$2

setting() {
  sed -n "s/^set(CPACK_$1 \"\(.*\)\")\$/\1/p" "$build/CPackConfig.cmake"
}

# A checksum of all that the program is built from. It tells whether two archives belong together.
source_checksum() {
  (cd "$here/../.." && find CMakeLists.txt cmake src -type f ! -name '.*' ! -name '*.pyc' \
    -exec cksum {} + | LC_ALL=C sort | cksum)
}

checksum=$(source_checksum)
cmake --build "$build" --target timsort_program >/dev/null
name=$(setting PACKAGE_FILE_NAME)
version=$(setting PACKAGE_VERSION)
target=${name#"timsort-$version-"}
if [[ $target == linux-* && ! $(setting TIMSORT_STATIC) =~ ^(1|ON)$ ]]; then
  echo "package: a package for Linux needs a compiler that can link with -static" >&2
  exit 2
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
umask 022
mkdir -p "$out" "$work/made"
out=$(cd "$out" && pwd)
installed=$work/$name
cmake --install "$build" --strip --prefix "$installed" >/dev/null
echo "$checksum" >"$installed/share/doc/timsort/source-checksum"

case $target in
  windows-*) (cd "$work" && cmake -E tar cf "made/$name.zip" --format=zip "$name") ;;
  *) (cd "$work" && cmake -E tar czf "made/$name.tar.gz" "$name") ;;
esac
"$here/wheel.sh" "$installed" "$version" "$target" "$work/made"
if [[ $(setting GENERATOR) == *DEB* ]] && command -v dpkg >/dev/null; then
  # Told that the build is Make's, cpack would first build every target, tests included.
  cpack --config "$build/CPackConfig.cmake" -D CPACK_CMAKE_GENERATOR=Ninja -G DEB -B "$work/deb" >&2
  mv "$work"/deb/*.deb "$work/made"
fi

# Each replaces its other versions, and those that are named for no target.
rm -f "$out"/timsort-*-Linux-*.tar.gz "$out"/timsort_check-*-any.whl
for file in "$work"/made/*; do
  file=${file##*/}
  rm -f "$out/${file%%"$version"*}"*"${file#*"$version"}"
  mv "$work/made/$file" "$out"
  echo "$out/$file"
done
"$here/npm.sh" "$installed" "$version" "$out"
