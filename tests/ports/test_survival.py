"""Ports and adapters that misbehave, and what is left running afterwards."""
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from harness import BRIEFLY, TIMSORT, Scenario, Scripted, kinds

GREET = "echo '@timsort hello 1'; read request;"
BEGIN = GREET + "echo '@timsort begin';"


def is_running(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(") ")[1][0] != "Z"
    except OSError:
        return False


class BadAdapters(Scenario):
    def test_each_gets_status_two_and_the_cause(self) -> None:
        for script, cause in [
            ("echo 'no such module' >&2; exit 4", "exited with status 4"),
            ("echo 'no such module' >&2; exit 4", "| no such module"),
            ("exec sleep 600", "did not greet"),
            ("while :; do :; done", "did not greet"),
            ("exec >&-; exec sleep 600", "closed its standard output"),
            ("echo '@timsort hello 2'; read request", "speaks version 2"),
            (GREET + "echo banana; exec sleep 600", "went silent"),
            (GREET + "exit 0", "while it was not sorting"),
            (GREET + "echo '@timsort banana'; read request", '"begin" was due'),
            (BEGIN + "echo '@timsort order 1 x'; read request", "in place of a number"),
            (BEGIN + "exec yes '@timsort alive'", "more often than"),
        ]:
            with self.subTest(script):
                self.assert_refused(cause, "check", "--timeout", "0.2", "--", "sh", "-c", script)

    def test_floods_are_read_in_bounded_memory(self) -> None:
        for script, cause in [("exec yes", "floods"),
                              ("yes >&2; exit", "floods"),
                              ("exec cat /dev/zero", "floods"),
                              (BEGIN + "printf '@timsort order '; cat /dev/zero", "a line of")]:
            with self.subTest(script):
                ended = self.call("sh", "-c", 'ulimit -d 60000; exec "$@"', "sh",
                                  TIMSORT, "check", "--", "sh", "-c", script)
                self.assertEqual(ended.returncode, 2)
                self.assertIn(cause, ended.stderr)

    def test_a_command_that_does_not_exist(self) -> None:
        self.assert_refused("cannot start './absent'", "check", "--", "./absent")


class BadPorts(Scripted):
    def only_finding(self, kind: str, *arguments: str) -> Any:
        report = self.check(*arguments)
        self.assertEqual(kinds(report), [kind])
        return report["findings"][0]

    def test_after_a_crash_the_check_goes_on(self) -> None:
        port = self.port("if length == 1: print('last words'); os.abort()",
                         "if length > 3000: items.pop()")
        report = self.check(*port, "--only", "small,cost/shuffle*")
        self.assertEqual(kinds(report), ["crash", "permutation"])
        self.assertIn("signal 6", report["findings"][0]["message"])
        self.assertIn("| last words", report["findings"][0]["message"])

    def test_last_words_leave_out_the_temporary_program(self) -> None:
        frames = "  #0 0x1 in merge port.c:7\\n  #1 0x2 in main (/tmp/timsort-a1B2c3/build/3+0x17)"
        port = self.port(f"if length == 1: print('{frames}', flush=True); os.abort()")
        message = self.only_finding("crash", *port, "--only", "small/0")["message"]
        self.assertIn("port.c:7", message)
        self.assertNotIn("a1B2c3", message)

    def test_the_report_says_when_its_faults_may_share_a_cause(self) -> None:
        port = self.port("if length == 1: return []", "if length > 3000: return items")
        for cases, said in ("small", False), ("small,cost/shuffle*", True):
            ended = self.call(TIMSORT, "check", *port, "--only", cases)
            self.assertEqual((ended.returncode, "One bug can show" in ended.stdout), (1, said))

    def test_a_fatal_signal_after_the_sort_is_still_a_crash(self) -> None:
        script = BEGIN + "echo '@timsort order'; kill -s SEGV $$"
        found = self.only_finding("crash", "--only", "small/empty", "--", "sh", "-c", script)
        self.assertIn("after a sort had returned", found["message"])

    def test_a_port_that_sleeps_for_ever_hangs(self) -> None:
        port = self.port("if length == 1: print('stuck'); time.sleep(600)")
        found = self.only_finding("hang", *port, "--timeout", "1", "--only", "small")
        self.assertEqual(found["length"], 1)
        self.assertIn("| stuck", found["message"])

    def test_a_hang_that_another_fault_explains_is_waited_for_once(self) -> None:
        port = self.port("if 'SORTING' in os.environ:",
                         "    open('hangs', 'a').write('.'); time.sleep(600)",
                         "os.environ['SORTING'] = 'yes'",
                         "items.sort(key=functools.cmp_to_key(compare))",
                         "del os.environ['SORTING']",
                         "if length > 1: items.pop(); return items")
        self.only_finding("permutation", *port, "--timeout", "0.3", "--only", "reentrancy")
        self.assertEqual((self.folder / "hangs").read_text(), ".")

    def test_a_port_that_compares_for_ever_hangs(self) -> None:
        port = self.port("while length > 2 and compare(items[1], items[2]) == 0: pass")
        self.assertEqual(self.only_finding("hang", *port, "--only", "small")["length"], 3)

    def test_a_slow_port_that_goes_on_comparing_does_not(self) -> None:
        port = self.port(
            "def compare(x, y, inner=compare, calls=itertools.count()):",
            "    if next(calls) % 1024 == 1023 and length == 4096: time.sleep(0.05)",
            "    return inner(x, y)")
        report = self.check(*port, "--timeout", "1", "--only", "cost/shuffle-4096")
        self.assertEqual((report["findings"], report["cases"]), ([], 1))

    def test_an_earlier_sort_is_found_as_the_cause_with_plain_numbers_too(self) -> None:
        port = self.port("if length == 0: os.environ['SEEN'] = 'yes'",
                         "if length == 1 and 'SEEN' in os.environ: return []")
        found = self.only_finding("reentrancy", *port, "--numbers", "--only", "small")
        self.assertEqual(kinds(self.report("replay", found["case"], *port, "--numbers")),
                         ["reentrancy"])

    def test_a_failure_that_needs_an_earlier_sort_is_saved_with_it(self) -> None:
        port = self.port("if length == 0: os.environ['SEEN'] = 'yes'",
                         "if length == 1 and 'SEEN' in os.environ: return []")
        found = self.only_finding("reentrancy", *port, "--only", "small")
        self.assertEqual(kinds(self.report("replay", found["case"], *port)), ["reentrancy"])


class NothingOutlivesTheRun(Scenario):
    PORT = """
        import functools, os, subprocess, time
        helper = subprocess.Popen(["/bin/sleep", "600"], env={})
        daemon = subprocess.Popen(["sleep", "600"], start_new_session=True)
        def sort(items, compare):
            items.sort(key=functools.cmp_to_key(compare))
        def wait(items, compare):
            time.sleep(600)
        with open("pids.new", "w") as file:
            print(os.getpid(), helper.pid, daemon.pid, file=file)
        os.rename("pids.new", "pids")
        """

    def start(self, function: str) -> "subprocess.Popen[bytes]":
        self.write("port.py", self.PORT)
        (self.folder / "tmp").mkdir(exist_ok=True)
        (self.folder / "pids").unlink(missing_ok=True)
        judge = subprocess.Popen(
            [TIMSORT, "check", "--python", f"port.py:{function}", "--runtime", sys.executable,
             "--timeout", "600", *BRIEFLY],
            cwd=self.folder, env={**os.environ, "TMPDIR": str(self.folder / "tmp")},
            stdout=subprocess.DEVNULL,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        while not (self.folder / "pids").exists() and judge.poll() is None:
            time.sleep(0.02)
        return judge

    def assert_all_gone(self) -> None:
        pids = [int(pid) for pid in (self.folder / "pids").read_text().split()]
        for _ in range(3000):
            if not any(map(is_running, pids)) and not any((self.folder / "tmp").iterdir()):
                break
            time.sleep(0.02)
        self.assertEqual([pid for pid in pids if is_running(pid)], [])
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])

    def test_a_normal_end(self) -> None:
        self.assertEqual(self.start("sort").wait(), 0)
        self.assert_all_gone()

    def test_an_end_by_signal(self) -> None:
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGKILL:
            with self.subTest(number):
                judge = self.start("wait")
                judge.send_signal(number)
                self.assertEqual(judge.wait(), -number)
                self.assert_all_gone()
