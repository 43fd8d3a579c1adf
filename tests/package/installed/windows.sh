#!/usr/bin/env bash
# usage: windows.sh WAY TARGET BUILD
# Installs a package for Windows outside the checkout, and checks a port with it, all under Wine.
# shellcheck source=tests/package/installed/common.sh
. "$(dirname "$0")/common.sh"
wine=$source/tools/wine.sh
python=$runtimes/windows/python.exe
node=$runtimes/windows/node.exe
mkdir 'mon café'
mv port.* 'mon café'
cd 'mon café' || exit

# with_runtimes COMMAND...: runs it in cmd, with Python, Node and npm on the PATH.
with_runtimes() {
  WINEPATH=Z:${runtimes//\//\\}\\windows "$wine" cmd /c "$@"
}

# waits_for_ctrl_c LAUNCHER...: it ends as the program alone does, and says nothing more.
waits_for_ctrl_c() {
  local alone
  unpack
  expect 0 '^status' with_runtimes python "Z:$here/interrupt.py" root/bin/timsort.exe
  alone=$(<output)
  expect 0 '^status' with_runtimes python "Z:$here/interrupt.py" "$@"
  [[ $(<output) == "$alone" ]] || fail "the program gave $alone, and its launcher $(<output)"
}

case $way in
  archive)
    unpack
    expect 1 stack-invariant "$wine" root/bin/timsort.exe check --dialect cpython-2002
    expect 1 stability with_runtimes 'root\bin\timsort' check --node port.js:sort
    ;;
  npm)
    echo '{}' >package.json
    expect 0 'added 1 package' \
      with_runtimes npm install --offline --no-audit --no-fund "Z:$npm_package"
    expect 0 "$passed" with_runtimes npx --no-install timsort check --node builtin --json
    launcher=node_modules/timsort-check/timsort.js
    expect 1 stability "$wine" "$node" "$launcher" check --node port.js:sort
    expect 0 'windows.node\.exe$' cat runtime
    waits_for_ctrl_c node "$launcher"
    ;;
  wheel)
    expect 0 made \
      "$wine" "$python" -c 'import venv; venv.create("venv", with_pip=True); print("made")'
    expect 0 'Successfully installed' \
      "$wine" venv/Scripts/pip.exe install --no-index --find-links "Z:$packages" timsort-check
    expect 0 "$passed" "$wine" venv/Scripts/timsort.exe check --python builtin --json
    expect 1 stability "$wine" venv/Scripts/timsort.exe check --python port.py:sort
    expect 0 'venv.Scripts.python\.exe$' cat runtime
    waits_for_ctrl_c venv/Scripts/timsort.exe
    ;;
  *) fail "windows.sh: unknown way '$way'" ;;
esac
