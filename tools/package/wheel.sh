#!/usr/bin/env bash
# usage: wheel.sh INSTALLED VERSION TARGET OUT
# Leaves in OUT a wheel of the program that is installed under INSTALLED.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
installed=$1
version=$2
target=$3

processor=${target#*-}
processor=${processor/x64/x86_64}
case $target in
  linux-*)
    # A static program needs no C library, so it suits the systems of both.
    processor=${processor/arm64/aarch64}
    platforms=({manylinux_2_17,manylinux2014,musllinux_1_1}_"$processor")
    ;;
  macos-*)
    oldest=$(otool -l "$installed/bin/timsort" | awk '$1 == "minos" { print $2 }')
    platforms=("macosx_${oldest%%.*}_0_$processor")
    ;;
  windows-x64) platforms=(win_amd64) ;;
  *) echo "package: a wheel has no tag for $target" >&2 && exit 2 ;;
esac

# Debian's own Python is the one that has its python3-wheel.
python=/usr/bin/python3
"$python" -c 'import wheel' 2>/dev/null || python=python3
if ! "$python" -c 'import wheel' 2>/dev/null; then
  echo "package: python3 lacks the package 'wheel'. Install it with pip" >&2
  exit 2
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
information=$work/timsort_check-$version.dist-info
mkdir "$work/timsort_check" "$information"
cp -R "$here"/python/timsort_check/*.py "$installed"/bin/* "$installed"/share/doc/timsort/* \
  "$work/timsort_check"
cp "$here"/python/{WHEEL,entry_points.txt} "$installed/share/doc/timsort/LICENSE" "$information"
sed "s/0\.0\.0/$version/" "$here/python/METADATA" >"$information/METADATA"
printf 'Tag: py3-none-%s\n' "${platforms[@]}" >>"$information/WHEEL"
"$python" -m wheel pack --dest-dir "$4" "$work" >/dev/null
