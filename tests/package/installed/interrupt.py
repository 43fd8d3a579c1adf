"""usage: interrupt.py COMMAND...

Runs on Windows. Has COMMAND check a port that hangs, presses Ctrl-C, and prints how it ended.
"""

import ctypes
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

PATIENCE = 120  # seconds
IN_CONSOLE = "--in-console"
PORT = """import pathlib, time
def sort(items, compare):
    pathlib.Path("started").touch()
    time.sleep(3600)
"""


def interrupt(command):
    started = Path("started")
    started.unlink(missing_ok=True)
    Path("hangs.py").write_text(PORT)
    ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)  # Ignoring Ctrl-C is inherited.
    signal.signal(signal.SIGINT, lambda *_: None)
    check = subprocess.Popen(
        [*command, "check", "--python", "hangs.py:sort", "--timeout", "3600"],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    try:
        deadline = time.monotonic() + PATIENCE
        while not started.exists():
            if check.poll() is not None:
                sys.exit(f"the check ended too soon: {check.stdout.read()}")
            if time.monotonic() > deadline:
                sys.exit("the port was never called")
            time.sleep(0.1)
        os.kill(0, signal.CTRL_C_EVENT)
        output, _ = check.communicate(timeout=PATIENCE)
        print("status", check.returncode, "output", output)
    finally:
        check.kill()


if sys.argv[1] == IN_CONSOLE:
    interrupt([os.path.normpath(word) for word in sys.argv[2:]])
else:
    # Ctrl-C goes to all that share a console, so this takes one of its own.
    inner = subprocess.run(
        [sys.executable, __file__, IN_CONSOLE, *sys.argv[1:]],
        creationflags=subprocess.CREATE_NO_WINDOW,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    sys.stdout.buffer.write(inner.stdout)
    sys.exit(inner.returncode)
