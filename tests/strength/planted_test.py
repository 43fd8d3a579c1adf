"""The kernel's tests alone catch each of its bugs that the proof is shown to catch."""

import shutil
import sys
import tempfile
from pathlib import Path

from other_kernel import KERNEL, build, run_tests
from planted import BUGS
from wp import SORT

KERNEL_BUGS = [bug for bug in BUGS if bug.unit == SORT]

# The C library does nothing with a prefetch hint, so only a checked build shows this bug.
ONLY_WHEN_CHECKED = {"prefetches-scratch"}

# A checked build stops at these by itself, and names the bound that was passed.
PAST_A_BOUND = {
    "eager-by-lengths": "timsort_merge_bound",
    "eager-by-power": "timsort_merge_bound",
    "linear-search": "timsort_call_bound",
    "inserts-everything": "timsort_call_bound",
}


def run_on(tests, kernel, checked, *flags):
    library = kernel.parent / "kernel.so"
    build(kernel, library, "-O1", "-w", *["-DTIMSORT_CHECKED"] * checked)
    return run_tests(tests, library, "--gtest_fail_fast", *flags)


def is_caught(tests, bug, kernel):
    if run_on(tests, kernel, bug.name in ONLY_WHEN_CHECKED).returncode == 0:
        return False
    if bug.name not in PAST_A_BOUND:
        return True
    return PAST_A_BOUND[bug.name] in run_on(tests, kernel, True, "--gtest_filter=Cost.*").stdout


def main(tests):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if run_on(tests, shutil.copytree(KERNEL, folder / "sound"), False).returncode != 0:
            sys.exit("the tests fail with no bug planted")
        missed = []
        for bug in KERNEL_BUGS:
            bug.plant(folder / bug.name)
            if not is_caught(tests, bug, folder / bug.name):
                missed.append(bug.name)
    print(f"the tests catch {len(KERNEL_BUGS) - len(missed)} of {len(KERNEL_BUGS)} planted bugs")
    if missed:
        sys.exit(f"missed: {', '.join(missed)}")


if __name__ == "__main__":
    main(sys.argv[1])
