#!/bin/sh
# Lints what is not C or C++: the adapters, the zoo, and all Python in the tree.
set -eu
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Runs a command on every file of the project that matches a pattern.
on_files() {
  pattern=$1
  shift
  git ls-files -z --cached --others --exclude-standard -- "$pattern" | xargs -0 "$@"
}

echo "lint: Python"
on_files '*.py' flake8 --max-line-length 100
mypy --strict --cache-dir "$scratch/mypy" src/languages/python/adapter proofs examples tests/recordings/record.py \
  bench/check_bench.py bench/certify_bench.py tools/package/python/timsort_check

echo "lint: JavaScript"
modules=tools/lint/node_modules
if ! cmp -s tools/lint/package-lock.json "$modules/.installed-lock.json"; then
  (cd tools/lint && npm ci --ignore-scripts --no-audit --no-fund)
  cp tools/lint/package-lock.json "$modules/.installed-lock.json"
fi
on_files '*.js' "$modules/.bin/eslint" --config tools/lint/eslint.config.js
"$modules/.bin/tsc" --project tools/lint/tsconfig.json

echo "lint: Java"
checkstyle -c tools/lint/checkstyle.xml src/languages/java/adapter/*.java
javac -Xlint:all -Werror --release 11 -d "$scratch" src/languages/java/adapter/*.java

echo "lint: Rust"
on_files '*.rs' rustfmt --check --config use_small_heuristics=Max
clippy-driver -D warnings --emit metadata --out-dir "$scratch" src/languages/rust/adapter/adapter.rs
clippy-driver -D warnings --emit metadata --out-dir "$scratch" --edition 2021 --crate-type rlib \
  src/languages/rust/adapter/host.rs

echo "lint: Go"
gofmt -d src/languages/go/adapter/adapter.go | (! grep .)
go vet src/languages/go/adapter/adapter.go

echo "lint: C#"
mcs -langversion:7 -warn:4 -warnaserror -out:"$scratch/Adapter.exe" src/languages/csharp/adapter/*.cs
