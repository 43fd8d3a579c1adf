# shellcheck shell=bash disable=SC2034
# The start of each script here, whose arguments are WAY TARGET BUILD. It moves to an empty folder.
# Under macOS's bash, a [[ ]] that fails does not end a script, so each is followed by `|| fail`.
set -euo pipefail
way=$1
target=$2
packages=$3/packages
runtimes=$3/runtimes
here=$(cd "$(dirname "$0")" && pwd)
source=$here/../../..
passed='"verdict": ?"pass"'
few=(--only "small/empty,small/?,small/???,shapes/*5") # Emulation is slow.

fail() {
  echo "$*" >&2
  exit 1
}

# only FILE...: prints the one file that a pattern matched.
only() {
  [[ $# == 1 && -f $1 ]] || fail "expected one file, and found: $*"
  echo "$1"
}

# expect STATUS PATTERN COMMAND...
expect() {
  local status=0
  "${@:3}" >output 2>&1 </dev/null || status=$?
  if ((status != $1)) || ! grep -qE "$2" output; then
    cat output
    fail "${*:3}: the status was $status; expected $1, and output like $2"
  fi
}

# Leaves the archive's one folder as root/.
unpack() {
  mkdir unpacked
  case $archive in
    *.zip) unzip -q "$archive" -d unpacked ;;
    *) tar -xzf "$archive" -C unpacked ;;
  esac
  [[ $(ls unpacked) == "$(basename "${archive%.zip}" .tar.gz)" ]] || fail "it has $(ls unpacked)"
  mv unpacked/* root
}

case $target in
  linux-x64) wheel_platform='manylinux*_x86_64' ;;
  linux-arm64) wheel_platform='manylinux*_aarch64' ;;
  macos-x64) wheel_platform='macosx_*_x86_64' ;;
  macos-arm64) wheel_platform='macosx_*_arm64' ;;
  windows-x64) wheel_platform=win_amd64 ;;
esac
archive=$(only "$packages"/timsort-*-"$target".*)
# shellcheck disable=SC2086 # It is a pattern.
wheel=$(only "$packages"/timsort_check-*-py3-none-$wheel_platform.whl)
npm_package=$(only "$packages"/timsort-check-*.tgz)

work=$(cd "$(mktemp -d)" && pwd -P)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset TIMSORT_PYTHON TIMSORT_NODE

# Each port is unstable, and leaves the path of its runtime in a file.
cat >port.py <<'TEXT'
import functools, pathlib, sys
pathlib.Path("runtime").write_text(sys.executable, encoding="utf-8")
def sort(items, compare):
    items.reverse()
    items.sort(key=functools.cmp_to_key(compare))
TEXT
cat >port.js <<'TEXT'
require('fs').writeFileSync('runtime', process.execPath);
exports.sort = (items, compare) => { items.reverse().sort(compare); };
TEXT
