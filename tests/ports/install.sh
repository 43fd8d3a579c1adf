#!/bin/sh
# usage: install.sh [FOLDER]
# Installs the pinned npm packages that the tests use, unless they are there already.
set -eu
cd "$(dirname "$0")/${1:-.}"
if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
  npm ci --ignore-scripts --no-audit --no-fund
  cp package-lock.json node_modules/.installed-lock.json
fi
