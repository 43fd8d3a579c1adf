"""Proves the kernel and the audit's checker.

Exits 0 if all is as it should be, 1 if not, and 2 if there is no verdict.
"""

import argparse
import sys
import tempfile
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Sequence

import test_assumptions
import wp
from assumptions import unproved_assumptions
from planted import BUGS, Bug

# A smoke test passes when its goal, \false, is not proved, so each runs to the limit.
SMOKE_LIMITS = wp.Limits(z3=500_000, fallback=0)


def functions_of(programs: dict[wp.Unit, wp.Program]) -> dict[str, wp.Unit]:
    """Where to prove each function. One from a header that the units share is proved once."""
    functions: dict[str, wp.Unit] = {}
    shared = wp.read_program(wp.POLICY).defined
    for unit, program in programs.items():
        for name in program.defined:
            if functions.setdefault(name, unit) != unit and name not in shared:
                raise ValueError(f"two functions are named {name}")
    return functions


def prove_all(functions: dict[str, wp.Unit], pool: ThreadPoolExecutor) -> bool:
    total = proved = 0
    results = pool.map(lambda name: wp.prove(functions[name], name, wp.Limits()), functions)
    for name, goals in zip(functions, results):
        left = [goal for goal in goals if not goal.proved]
        total += len(goals)
        proved += len(goals) - len(left)
        print(f"{name:28} {len(goals) - len(left):3} of {len(goals):3}", flush=True)
        for goal in left:
            print(f"  UNPROVED {goal.name} ({goal.verdict})", flush=True)
    print(f"proved {proved} of {total} goals in {len(functions)} functions")
    return 0 < proved == total


def smoke_all(functions: dict[str, wp.Unit], pool: ThreadPoolExecutor) -> bool:
    results = pool.map(lambda name: wp.smoke(functions[name], name, SMOKE_LIMITS), functions)
    tests = [test for result in results for test in result]
    # The call that stops the program is meant to be dead. Finding it shows that the tests work.
    meant = [test for test in tests if test.name.startswith("timsort_stop_wp_smoke_dead_call")]
    others = [test for test in tests if test not in meant]
    doomed = [test for test in others if test.proved]
    for test in doomed:
        print(f"CONTRADICTION or dead code: {test.name}")
    print(f"{len(others) - len(doomed)} of {len(others)} smoke tests pass")
    if "timsort_require" in functions and not any(test.proved for test in meant):
        print("the smoke tests did not find the dead call of timsort_stop")
        return False
    return bool(tests) and not doomed


def is_caught(bug: Bug, bits: int) -> bool:
    """Whether the bug's clauses are proved without it, and with it its goal runs out of work. A bug
    that has no goal must be refused before any proof."""

    def goals(unit: wp.Unit) -> list[wp.Goal]:
        return wp.prove(unit, bug.function, wp.Limits(), ["-wp-prop", bug.clause])

    sound = wp.Unit(bug.unit.file, bits)
    with tempfile.TemporaryDirectory() as folder:
        faulty = wp.Unit(bug.plant(Path(folder) / "faulty"), bits)
        if not bug.goal:
            return bool(unproved_assumptions(wp.read_program(faulty)))
        left_open = wp.Goal(f"{bug.function}_{bug.goal}", "Unknown") in goals(faulty)
    return left_open and all(goal.proved for goal in goals(sound))


def plant_all(bugs: Sequence[Bug], bits: int, pool: ThreadPoolExecutor) -> bool:
    caught = 0
    for bug, result in zip(bugs, pool.map(lambda bug: is_caught(bug, bits), bugs)):
        caught += result
        if bug.goal:
            verdict = "leaves open" if result else "DOES NOT leave open"
            print(f"{bug.name:24} {verdict} {bug.function}_{bug.goal}", flush=True)
        else:
            print(f"{bug.name:24} {'is refused' if result else 'IS NOT refused'}", flush=True)
    print(f"the proof rejects {caught} of {len(bugs)} planted bugs")
    return caught == len(bugs)


def refusals_work() -> bool:
    tests = unittest.defaultTestLoader.loadTestsFromModule(test_assumptions)
    return unittest.TextTestRunner(sys.stdout).run(tests).wasSuccessful()


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev prove", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--planted", action="store_true", help="show that planted bugs fail")
    mode.add_argument("--smoke", action="store_true", help="look for contradictory assumptions")
    parser.add_argument(
        "--bits", type=int, choices=sorted(wp.MACHINES), default=64, help="the size of a size_t"
    )
    parser.add_argument("--jobs", type=int, default=2, help="how many provers run at once")
    parser.add_argument("names", nargs="*", help="only these functions, or planted bugs")
    options = parser.parse_args()

    units = [wp.Unit(wp.SORT.file, options.bits)]
    if options.bits == 64:  # the checker is part of the program, which needs 64 bits
        units.append(wp.CHECKER)
    programs = {unit: wp.read_program(unit) for unit in units}
    functions = functions_of(programs)
    files = [unit.file for unit in units]
    bugs = {bug.name: bug for bug in BUGS if bug.unit.file in files}
    known = list(bugs) if options.planted else list(functions)
    for name in options.names:
        if name not in known:
            parser.error(f"there is no '{name}'; choose from {', '.join(known)}")
    chosen = options.names or known

    assumptions = [line for each in programs.values() for line in unproved_assumptions(each)]
    if assumptions:
        print("these would be assumed, not proved:", *assumptions, sep="\n  ")
        return 1

    started = time.monotonic()
    pool = ThreadPoolExecutor(options.jobs)
    try:
        if options.planted:
            passed = plant_all([bugs[name] for name in chosen], options.bits, pool)
            passed = refusals_work() and passed
        else:
            work = smoke_all if options.smoke else prove_all
            passed = work({name: functions[name] for name in chosen}, pool)
    finally:
        pool.shutdown(cancel_futures=True)
    print(f"in {time.monotonic() - started:.0f} s")
    return 0 if passed else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (wp.ToolError, ValueError) as error:
        print(f"prove: {error}", file=sys.stderr)
        sys.exit(2)
