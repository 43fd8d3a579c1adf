"""Times `timsort check` beside an earlier release.

    check_bench.py NEW_PROGRAM OLD_PROGRAM [ROUNDS [PART_OF_A_NAME]]

The two take turns, so that a change in the machine's load meets both alike. Each check of a file
comes just after an edit of it. The two programs must find the same kinds of fault.
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import List, NamedTuple, Set, Tuple

PORTS = Path(__file__).resolve().parent / "ports"
LANGUAGES = ["python", "node", "java"]
DEEP = ["--only", "depth", "--max-length", "2^22"]
CPP = ["--cpp", "sort.hpp:port::timsort"]


class Check(NamedTuple):
    name: str
    arguments: List[str]
    target: float  # the most that the ratio should be


CHECKS = [
    Check("sound C++", CPP, 0.5),
    Check("C++ that crashes", [*CPP, "--cflags=-DREADS_PAST_THE_SCRATCH"], 0.35),
    Check("quadratic Python", ["--python", "quadratic.py:timsort"], 0.25),
    *(Check(f"{name} builtin", [f"--{name}", "builtin"], 1) for name in LANGUAGES),
    *(Check(f"{name} builtin, to 2^22", [f"--{name}", "builtin", *DEEP], 1) for name in LANGUAGES),
]


def edit_ports(folder: Path) -> None:
    """It is code that changes. A new comment would leave a compiler's input as it was."""
    for name, line in ("sort.hpp", "inline auto edited = {};"), ("quadratic.py", "edited = {}"):
        (folder / name).write_text((PORTS / name).read_text() + line.format(time.time_ns()) + "\n")


def timed(program: str, arguments: List[str], folder: Path) -> Tuple[float, Set[str]]:
    """The wall time of a check, and the kinds of its faults."""
    edit_ports(folder)
    start = time.monotonic()
    ended = subprocess.run([program, "check", "--json", *arguments], cwd=folder, text=True,
                           stdout=subprocess.PIPE,
                           env={**os.environ, "XDG_CACHE_HOME": str(folder / "cache")})
    seconds = time.monotonic() - start
    if ended.returncode not in (0, 1):
        sys.exit(f"{program} check {' '.join(arguments)} ended with status {ended.returncode}")
    findings = json.loads(ended.stdout)["findings"]
    return seconds, {found["kind"] for found in findings if found["severity"] == "fault"}


def compare(check: Check, programs: List[str], rounds: int, folder: Path) -> str:
    for program in programs:
        # Fills the cache, as a user's first check does.
        timed(program, [*check.arguments[:2], "--only", "small/0", "--max-length", "1"], folder)
    pairs = []
    for _ in range(rounds):
        (ours, our_faults), (theirs, their_faults) = (
            timed(program, check.arguments, folder) for program in programs)
        if our_faults != their_faults:
            sys.exit(f"{check.name}: the new program finds {our_faults}, the old {their_faults}")
        pairs.append((ours, theirs))
    ratios = [ours / theirs for ours, theirs in pairs]
    ours, theirs = (statistics.median(times) for times in zip(*pairs))
    return (f"{check.name:24} {ours:6.2f} s {theirs:6.2f} s {check.target:7.2f}  "
            f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})")


def main() -> None:
    new, old, rounds, wanted = (sys.argv[1:] + ["", "", "3", ""][len(sys.argv) - 1:])[:4]
    checks = [check for check in CHECKS if wanted in check.name]
    if not 3 <= len(sys.argv) <= 5 or not rounds.isdigit() or int(rounds) == 0 or not checks:
        sys.exit(__doc__)
    programs = [os.path.abspath(new), os.path.abspath(old)]
    print(f"{'port':24} {'new':>8} {'old':>8} {'target':>7}  ratio (median and range of {rounds})")
    with tempfile.TemporaryDirectory() as folder:
        for check in checks:
            print(compare(check, programs, int(rounds), Path(folder)), flush=True)


if __name__ == "__main__":
    main()
