#!/usr/bin/env bash
# What `./dev run` shows with no arguments: a sort that passes, and one that has the stack bug.
set -euo pipefail
timsort=$1
cases=$(dirname "$timsort")/timsort-cases

echo '$ timsort check --python builtin'
"$timsort" check --python builtin --out "$cases"

echo
echo '$ timsort check --dialect cpython-2002'
status=0
"$timsort" check --dialect cpython-2002 --out "$cases" || status=$?
if ((status != 1)); then
  echo "dev: the check should have found the stack bug, but its exit status was $status" >&2
  exit 2
fi

echo
echo 'That fault is the bug of the 2002 algorithm. To check a port of your own:'
echo '  ./dev run check my_port.py'
