"""Runs the packaged program, and tells it to check Python code with this Python."""

import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import List

CANNOT = 2  # the program's status for a job that could not be done

if sys.platform == "win32":
    PROGRAM = "timsort.exe"

    def run(command: List[str]) -> int:
        # The console sends these to the program too, and this process waits for it to end.
        for number in (signal.SIGINT, signal.SIGBREAK):
            signal.signal(number, lambda *_: None)
        status = subprocess.call(command, close_fds=False)
        return status - 2**32 if status >= 2**31 else status  # sys.exit takes a signed status

else:
    PROGRAM = "timsort"

    def run(command: List[str]) -> int:
        # Python ignores these two, and the program would inherit that.
        for number in (signal.SIGPIPE, signal.SIGXFSZ):
            signal.signal(number, signal.SIG_DFL)
        os.execv(command[0], command)


def main() -> int:
    program = Path(__file__).parent / PROGRAM
    os.environ["TIMSORT_PYTHON"] = os.environ.get("TIMSORT_PYTHON") or sys.executable
    try:
        return run([str(program), *sys.argv[1:]])
    except OSError as error:
        print(f"timsort: cannot run {program}: {error.strerror}", file=sys.stderr)
        return CANNOT


if __name__ == "__main__":
    sys.exit(main())
