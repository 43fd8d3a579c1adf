#!/bin/sh
# Lints the GitHub workflows, and the one that docs/ci.md gives to users.
set -eu
cd "$(dirname "$0")/.."

echo "lint: workflows"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
awk '/^```/ { inside = ($0 == "```yaml"); next } inside' docs/ci.md >"$scratch/docs-ci.yml"
actionlint .github/workflows/*.yml "$scratch/docs-ci.yml"
