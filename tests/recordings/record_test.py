"""record.py makes the stored recordings again, and refuses what is no recording.

usage: record_test.py TIMSORT [TEST...]
"""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent

# An adapter whose sort is the statement SORT, which orders the list `a` of places.
ADAPTER = """
import functools, sys
print("the port's own chatter @timsort hello 1")
for request in sys.stdin:
    keys = [int(key) for key in request.split()[10:]]
    a, log, end = list(range(len(keys))), [], "ok"
    key = functools.cmp_to_key(lambda x, y: log.extend((x, y)) or keys[x] - keys[y])
    SORT
    print("@timsort order", *a)
    print("@timsort calls", len(log) // 2, *log)
    print("@timsort end", end)
"""


def record(*command: str, folder: Path = HERE) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-B", str(folder / "record.py"), *command], text=True,
                          capture_output=True)


def record_statement(sort: str) -> subprocess.CompletedProcess[str]:
    """Runs a copy of the script, in a folder that has two short inputs and no recording."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(HERE / "record.py", folder)
        (folder / "inputs.jsonl").write_text('{"id":"a","keys":[5]}\n{"id":"b","keys":[7,7]}\n')
        return record(sys.executable, "-c", ADAPTER.replace("SORT", sort), folder=folder)


class Record(unittest.TestCase):
    def test_pythons_own_sort_gives_a_stored_file_byte_for_byte(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            adapter = Path(folder) / "adapter.py"
            adapter.write_bytes(subprocess.check_output([TIMSORT, "adapter", "python"]))
            result = record(sys.executable, str(adapter))
        self.assertRegex(result.stderr, r"^record: the same calls as cpython-\S+\.jsonl\n$")
        self.assertEqual(result.stdout, (HERE / result.stderr.split()[-1]).read_text())

    def test_other_calls_are_a_new_recording(self) -> None:
        result = record_statement("a.sort(key=key)")
        self.assertEqual(result.stderr, "record: the same calls as no recording yet\n")
        self.assertRegex(result.stdout, r'\n{"id":"b","comparisons":1,.*"first":\[\[1,0\]\]}\n$')

    def test_a_throw_is_recorded(self) -> None:
        result = record_statement("sorted(a, key=key); end = 'error the stack is full'")
        self.assertEqual(result.stdout.count('"error":"the stack is full"'), 2)

    def test_what_is_no_recording_is_refused(self) -> None:
        for result, reason in [
            (record(), "give the command"),
            (record(str(HERE / "no-such-adapter")), "no-such-adapter"),
            (record(sys.executable, "-c", "pass"), "is not an adapter"),
            (record_statement("a.sort(key=key); len(a) < 2 or sys.exit()"), "answered 1 of 2"),
            (record_statement("a.reverse(); a.sort(key=key)"), "not in stable order"),
            (record_statement("a.sort(key=keys.__getitem__)"), "did not log every comparison"),
        ]:
            with self.subTest(reason):
                self.assertEqual((result.returncode, result.stdout), (2, ""))
                self.assertIn(reason, result.stderr)


if __name__ == "__main__":
    TIMSORT = sys.argv.pop(1)
    unittest.main()
