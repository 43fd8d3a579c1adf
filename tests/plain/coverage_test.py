"""The tests run all of the plain timsort, and take every branch both ways.

usage: coverage_test.py LIBRARY...    what plain_test.cpp links with

The failing sides of assertions are left out. Two other tests see an assertion fire.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
HEADER = ROOT / "spec/plain_timsort.hpp"
LINES = HEADER.read_text().splitlines()
LLVM = os.environ.get("LLVM_SUFFIX", "-16")


def measure(libraries: list[str], folder: str) -> Any:
    subprocess.run(
        [f"clang++{LLVM}", "-std=c++20", "-fprofile-instr-generate", "-fcoverage-mapping",
         f"-I{ROOT}/tests", f"-I{ROOT}/src/include", f'-DTIMSORT_SOURCE_DIR="{ROOT}"',
         f"{ROOT}/tests/plain/plain_test.cpp", f"{ROOT}/tests/support/seed.cpp", *libraries,
         "-o", "tests"], cwd=folder, check=True)
    subprocess.run(["./tests", "--gtest_brief=1", "--gtest_filter=-*DeathTest*"], cwd=folder,
                   env={**os.environ, "LLVM_PROFILE_FILE": "raw"}, check=True)
    subprocess.run([f"llvm-profdata{LLVM}", "merge", "raw", "-o", "merged"], cwd=folder, check=True)
    export = [f"llvm-cov{LLVM}", "export", "-instr-profile=merged", "tests", str(HEADER)]
    return json.loads(subprocess.check_output(export, cwd=folder))["data"][0]["files"][0]


def main(libraries: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        report = measure(libraries, folder)
    first = next(k for k, text in enumerate(LINES, 1) if text.startswith("inline void ensure("))
    body_of_ensure = range(first, LINES.index("}", first) + 2)

    # A template's branch is listed once for each instance.
    taken: Counter[tuple[int, int, str]] = Counter()
    for line, column, _, _, true, false, *_ in report["branches"]:
        taken[line, column, "true"] += true
        if line not in body_of_ensure and "ensure(" not in LINES[line - 1][:column]:
            taken[line, column, "false"] += false
    missed = [f"{line}:{column}: never {side}"
              for (line, column, side), count in taken.items() if count == 0]
    print(f"the tests take {len(taken) - len(missed)} of {len(taken)} sides of its branches")

    # A catch block is no branch.
    missed += [f"{line}:{column}: never run"
               for line, column, count, counted, starts, *_ in report["segments"]
               if counted and starts and count == 0 and line not in body_of_ensure]
    if missed or not taken:
        sys.exit("\n".join(missed))


if __name__ == "__main__":
    main(sys.argv[1:])
