#!/usr/bin/env bash
# usage: windows.sh WAY TARGET BUILD
# Installs a package for Windows outside the checkout, and checks a port with it, all under Wine.
# shellcheck source=tests/package/installed/common.sh
. "$(dirname "$0")/common.sh"
mkdir 'mon café'
mv port.* 'mon café'
cd 'mon café' || exit

# windows COMMAND...: runs it in cmd, with Python, Node and npm on the PATH. cmd opens its streams,
# since under Wine Node cannot write to a pipe of Linux's, nor Python to a file.
windows() {
  local status=0
  WINEPATH=Z:${runtimes//\//\\}\\windows "$source/tools/wine.sh" cmd /c "$@" '>log' '2>&1' '<NUL' ||
    status=$?
  tr -d '\r' <log
  return "$status"
}

# waits_for_ctrl_c LAUNCHER...: it ends as the program alone does, and says nothing more.
waits_for_ctrl_c() {
  local alone
  unpack
  expect 0 '^status' windows python "Z:$here/interrupt.py" root/bin/timsort.exe
  alone=$(<output)
  expect 0 '^status' windows python "Z:$here/interrupt.py" "$@"
  [[ $(<output) == "$alone" ]] || fail "the program gave $alone, and its launcher $(<output)"
}

case $way in
  archive)
    unpack
    expect 0 "$passed" windows 'root\bin\timsort' check --python builtin --json "${few[@]}"
    expect 1 stability windows 'root\bin\timsort' check --node port.js:sort "${few[@]}"
    ;;
  npm)
    echo '{}' >package.json
    expect 0 'added 1 package' windows npm install --offline --no-audit --no-fund "Z:$npm_package"
    # Wine's cmd cannot run the batch files that npm writes, so this does what the file says.
    expect 0 'timsort-check.timsort\.js" %\*' cat node_modules/.bin/timsort.cmd
    launcher=(node node_modules/timsort-check/timsort.js)
    expect 0 "$passed" windows "${launcher[@]}" check --node builtin --json "${few[@]}"
    expect 1 stability windows "${launcher[@]}" check --node port.js:sort "${few[@]}"
    expect 0 'windows.node\.exe$' cat runtime
    waits_for_ctrl_c "${launcher[@]}"
    ;;
  wheel)
    # venv and pip would call two things that Wine 8 lacks, and both can do without them.
    mkdir setup
    echo 'import _winapi, sys; del _winapi.CopyFile2; sys.modules["_wmi"] = None' \
      >setup/sitecustomize.py
    pip=Z:$(only "$runtimes"/windows/Lib/ensurepip/_bundled/pip-*.whl)/pip
    PYTHONPATH=setup windows python -m venv --without-pip venv
    PYTHONPATH=setup expect 0 'Successfully installed' windows 'venv\Scripts\python' "$pip" \
      install --no-index --find-links "Z:$packages" timsort-check
    expect 0 "$passed" windows 'venv\Scripts\timsort' check --python builtin --json "${few[@]}"
    expect 1 stability windows 'venv\Scripts\timsort' check --python port.py:sort "${few[@]}"
    expect 0 'venv.Scripts.python\.exe$' cat runtime
    waits_for_ctrl_c venv/Scripts/timsort.exe
    ;;
  *) fail "windows.sh: unknown way '$way'" ;;
esac
