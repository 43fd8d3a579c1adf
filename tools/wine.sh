#!/bin/sh
# usage: wine.sh PROGRAM [ARGUMENT...]
# Runs a Windows program, with a C: drive of its own under build/ and with none of Wine's messages.
: "${WINEPREFIX:=$(cd "$(dirname "$0")/.." && pwd)/build/wine}"
export WINEPREFIX WINEDEBUG="${WINEDEBUG:--all}" LC_ALL=C.UTF-8
# Otherwise Wine offers to download .NET and a browser.
export WINEDLLOVERRIDES='mscoree,mshtml='
if [ ! -f "$WINEPREFIX/ready" ]; then
  mkdir -p "$WINEPREFIX"
  flock "$WINEPREFIX" wine winecfg -v win10 >/dev/null 2>&1 </dev/null && touch "$WINEPREFIX/ready"
fi
# The first program starts Wine's services, which would keep its output open after it has ended.
if wineserver -p10 2>/dev/null; then wine cmd /c exit >/dev/null 2>&1 </dev/null; fi
exec wine "$@"
