#!/usr/bin/env bash
# usage: unix.sh WAY TARGET BUILD
# Installs a package for Linux or macOS outside the checkout, and checks a port with it.
# shellcheck source=tests/package/installed/common.sh
. "$(dirname "$0")/common.sh"
skipped=77
python=$(python3 -c 'import sys; print(sys.executable)')
node=$(node -p process.execPath)

# checks_ports COMMAND...
checks_ports() {
  expect 0 "$passed" "$@" check --python builtin --json "${few[@]}"
  expect 1 stability "$@" check --node port.js:sort "${few[@]}"
}

# Builds a C program with the pkg-config file that is under root/.
links_the_library() {
  local pc flags
  pc=$(find "$work/root" -name timsort.pc)
  read -ra flags < <(PKG_CONFIG_PATH=${pc%/*} pkg-config --cflags --libs timsort)
  cc -std=c99 -Wall -Wextra -Wpedantic -Werror "$here/../consumer/words.c" "${flags[@]}" -o words
  expect 0 '^fig yam pear plum $' ./words
}

case $way in
  archive)
    unpack
    checks_ports root/bin/timsort
    # This one has the program start itself, which qemu-user alone cannot do.
    expect 1 stack-invariant root/bin/timsort check --dialect cpython-2002 --max-length 1024
    ;;
  emulated_archive)
    unpack
    processor=${target#linux-}
    processor=${processor/arm64/aarch64}
    checks_ports "qemu-${processor/x64/x86_64}" root/bin/timsort
    ;;
  pkg_config)
    unpack
    links_the_library
    ;;
  deb)
    dpkg-deb --extract "$(only "$packages"/timsort_*_"$(dpkg --print-architecture)".deb)" root
    expect 0 "$passed" root/usr/bin/timsort check --python builtin --json
    links_the_library
    ;;
  lintian)
    lintian --allow-root --fail-on error,warning "$packages"/timsort_*.deb
    ;;
  npm)
    echo '{}' >package.json
    npm install --offline --no-audit --no-fund "$npm_package"
    expect 0 "$passed" npx --no-install timsort check --node builtin --json
    expect 1 stability env PATH=/nowhere "$node" node_modules/.bin/timsort check --node port.js:sort
    [[ $(<runtime) == "$node" ]] || fail "the port ran on $(<runtime)"
    echo 'Object.defineProperty(process, "platform", { value: "aix" });' >aix.js
    expect 2 "no program for aix.*only for.*$target" node -r ./aix.js node_modules/.bin/timsort
    ;;
  yarn)
    export PATH=$runtimes/yarn/bin:$PATH YARN_NODE_LINKER=pnp YARN_GLOBAL_FOLDER=$work/yarn \
      YARN_ENABLE_NETWORK=0 YARN_ENABLE_TELEMETRY=0 YARN_ENABLE_IMMUTABLE_INSTALLS=0
    echo '{}' >package.json
    yarn add --dev "timsort-check@file:$npm_package"
    [[ -f .pnp.cjs && ! -e node_modules ]] || fail "Yarn did not use Plug'n'Play"
    expect 0 "$passed" yarn timsort check --node builtin --json
    expect 1 stability yarn timsort check --node port.js:sort
    ;;
  wheel)
    python3 -m venv venv
    venv/bin/pip install --no-index --find-links "$packages" timsort-check
    expect 0 "$passed" venv/bin/timsort check --python builtin --json
    expect 1 stability env PATH=/nowhere venv/bin/timsort check --python port.py:sort
    [[ $(<runtime) == "$work"/venv/bin/python* ]] || fail "the port ran on $(<runtime)"
    ;;
  busybox)
    unpack
    mkdir tools
    for tool in $(busybox --list); do ln -s "$(command -v busybox)" "tools/$tool"; done
    ln -s "$python" tools/python3
    ln -s "$node" tools/node
    expect 1 stability env PATH="$work/tools" root/bin/timsort check --python port.py:sort
    expect 1 stability env PATH="$work/tools" root/bin/timsort check --node port.js:sort
    ;;
  no_proc)
    # In a mount namespace of its own, with an empty folder over /proc.
    unpack
    hide=(unshare --mount)
    ((EUID == 0)) || hide+=(--map-root-user)
    hide+=(sh -c 'mount -t tmpfs none /proc && exec "$@"' sh)
    "${hide[@]}" true || exit "$skipped"
    expect 1 stack-invariant "${hide[@]}" root/bin/timsort check --dialect cpython-2002
    expect 1 stability "${hide[@]}" root/bin/timsort check --python port.py:sort --runtime "$python"
    ;;
  *) fail "unix.sh: unknown way '$way'" ;;
esac
