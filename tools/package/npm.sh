#!/usr/bin/env bash
# usage: npm.sh INSTALLED VERSION OUT
# Leaves the npm package in OUT. It has INSTALLED's docs, and the program of each archive in OUT
# that was built from the same source as INSTALLED.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
docs=$1/share/doc/timsort
version=$2
out=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

package=$work/package
mkdir -p "$package/notices"
cp -R "$docs"/* "$here/npm/timsort.js" "$package"
sed "s/0\.0\.0/$version/" "$here/npm/package.json" >"$package/package.json"

for archive in "$out/timsort-$version"-*.{tar.gz,zip}; do
  [[ -f $archive ]] || continue
  name=${archive##*/}
  name=${name%.tar.gz}
  name=${name%.zip}
  target=${name#"timsort-$version-"}
  (cd "$work" && cmake -E tar xf "$archive")
  its_docs=$work/$name/share/doc/timsort
  if ! cmp -s "$docs/source-checksum" "$its_docs/source-checksum"; then
    echo "package: the npm package leaves out $target, whose archive is of other source" >&2
    continue
  fi
  mkdir -p "$package/programs/$target"
  cp "$work/$name"/bin/* "$package/programs/$target"
  [[ ! -d $its_docs/notices ]] || cp "$its_docs"/notices/* "$package/notices"
done

made=$(cd "$work" && npm pack --silent "$package")
rm -f "$out"/timsort-check-*.tgz
mv "$work/$made" "$out"
echo "$out/$made"
