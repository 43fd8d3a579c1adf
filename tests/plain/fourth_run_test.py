"""Without the fourth run's condition, the plain timsort's own assertion finds the 2015 bug.

usage: fourth_run_test.py COMPILER
"""

import signal
import subprocess
import sys
import tempfile
from pathlib import Path

HEADER = (Path(__file__).resolve().parents[2] / "spec/plain_timsort.hpp").read_text()
CONDITION = " || w_too_short"

# The runs of the worked example in spec/stack-bug.md.
MAIN = """
int main() {
  std::vector<int> keys;
  for (int length : {206, 136, 38, 34, 46, 52})
    for (int key = 0; key < length; key++) keys.push_back(key);
  plain::timsort(keys.begin(), keys.end(), [](int x, int y) { return x < y; });
  return std::is_sorted(keys.begin(), keys.end()) ? 0 : 1;
}
"""


def outcome(compiler: str, header: str, *flags: str) -> tuple[int, str]:
    """Builds the header by itself, with NDEBUG, and sorts the example."""
    with tempfile.TemporaryDirectory() as folder:
        program = f"{folder}/program"
        subprocess.run([compiler, "-std=c++11", "-DNDEBUG", *flags, "-xc++", "-", "-o", program],
                       input=header + MAIN, text=True, check=True)
        result = subprocess.run([program], text=True, capture_output=True)
    return result.returncode, result.stderr


def main(compiler: str) -> None:
    assert HEADER.count(CONDITION) == 1
    whole = outcome(compiler, HEADER, "-Wall", "-Wextra", "-Werror")
    assert whole == (0, ""), whole
    cut = outcome(compiler, HEADER.replace(CONDITION, ""))
    assert cut == (-signal.SIGABRT, "plain::timsort: this does not hold: A > B + C\n"), cut


if __name__ == "__main__":
    main(sys.argv[1])
