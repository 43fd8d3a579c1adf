"""Times `timsort audit --certify` on the claims of docs/audit.md: certify_bench.py PROGRAM"""
import json
import os
import subprocess
import sys
import time

# The cutoff, the capacity and the longest input.
CLAIMS = [
    (32, "49", "2^27-1"),
    (32, "40", "2^24-1"),
    (32, "5:120,10:1542,24", "119150"),
    (64, "49", "2^28-1"),
    (32, "59", "2^31-1"),
]
MOST_SECONDS = 60


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"{'cutoff':>6}  {'capacity':17} {'up to':7} {'certified':9} {'CPU':>7} {'wall':>8}")
    passed = True
    for cutoff, capacity, longest in CLAIMS:
        command = [sys.argv[1], "audit", "--rule", "three", "--cutoff", str(cutoff),
                   "--capacity", capacity, "--max-length", longest, "--certify", "--json"]
        before, start = os.times(), time.monotonic()
        report = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
        after, wall = os.times(), time.monotonic() - start
        cpu = (after.children_user + after.children_system
               - before.children_user - before.children_system)
        answer = "yes" if report["certified"] else "NO"
        print(f"{cutoff:6}  {capacity:17} {longest:7} {answer:9} {cpu:5.2f} s {wall:6.2f} s",
              flush=True)
        passed = passed and report["certified"] and cpu < MOST_SECONDS
    if not passed:
        sys.exit(f"each claim must be certified in under {MOST_SECONDS} s")


if __name__ == "__main__":
    main()
