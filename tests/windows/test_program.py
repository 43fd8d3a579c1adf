"""Runs the Windows program under Wine, beside the Linux one, in a folder with an awkward name.

    test_program.py LINUX_PROGRAM WINDOWS_PROGRAM RUNTIMES [unittest's arguments]

RUNTIMES has Windows's own Node, Python, JDK and GCC. PowerShell is in the folder beside it.
"""
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import textwrap
import time
import unittest
from pathlib import Path

LINUX, WINDOWS, RUNTIMES = (Path(word).resolve() for word in sys.argv[1:4])
ROOT = Path(__file__).resolve().parents[2]
WINE = str(ROOT / "tools" / "wine.sh")
FIXTURES = ROOT / "tests" / "ports" / "fixtures"
TEMPORARY = Path(tempfile.gettempdir()) / f"timsort temporär {os.getpid()}"
FEW = ["--only", "small/empty,small/?,small/??,shapes/*5"]
STACK = ["--only", "invariants,small/??"]

C_PORT = """
    #include <stdlib.h>
    typedef struct { long long halves[2]; } ITEM;
    #define COMPARE(x, y) compare(&(x), &(y))
    void timsort(void* base, size_t n, size_t size, int (*compare)(const void*, const void*)) {
      ITEM* a = base;
      ITEM* left = malloc(n * size + 1);
    #ifdef CRASHES
      if (n == 2) *(volatile int*)size = 0;
    #endif
    #ifdef HANGS
      for (volatile size_t stuck = n; stuck == 2;) {}
    #endif
    """ + (FIXTURES / "timsort_body.inc").read_text() + "free(left); }\n"

# It starts a process that leaves its group, says which processes to look for, and then waits.
STUCK_PORT = """
    const { spawn } = require('child_process');
    exports.sort = (items, compare) => {
      if (items.length === %d) {
        spawn(process.execPath, ['-e', 'setTimeout(() => {}, 6e5)'], { detached: true });
        require('fs').writeFileSync('stuck', '');
        for (;;);
      }
      items.sort(compare);
    };"""


def on_windows(path):
    return "Z:" + str(path).replace("/", "\\")


def judgement(report):
    """All of a report that does not name a file, or quote the system."""
    findings = [(found["kind"], found["severity"], found["length"]) for found in report["findings"]]
    fields = "verdict call rule dialects cutoff minrun galloping cases skipped properties".split()
    return {"findings": findings, **{field: report[field] for field in fields}}


def kinds(report):
    return [found["kind"] for found in report["findings"] if found["severity"] == "fault"]


def wait_until(is_done):
    deadline = time.monotonic() + 120
    while not is_done() and time.monotonic() < deadline:
        time.sleep(0.05)


def setUpModule():
    # Wine takes this from its registry, and not from our environment.
    TEMPORARY.mkdir()
    unittest.addModuleCleanup(shutil.rmtree, TEMPORARY)
    setting = [r"HKCU\Environment", "/v", "TMP", "/f"]
    subprocess.run([WINE, "reg", "add", *setting, "/d", on_windows(TEMPORARY)], check=True)
    unittest.addModuleCleanup(subprocess.run, [WINE, "reg", "delete", *setting])


class OnWindows(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        made = tempfile.TemporaryDirectory(prefix="timsort déjà vu ")
        self.addCleanup(made.cleanup)
        self.folder = Path(made.name)
        self.path = [RUNTIMES, RUNTIMES / "Library/lib/jvm/bin", RUNTIMES / "Library/mingw-w64/bin"]

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(textwrap.dedent(text))
        return name

    def how(self):
        settings = {"WINEPATH": ";".join(map(on_windows, self.path)), "LC_ALL": "C.UTF-8",
                    "TIMSORT_TEST": self.folder.name}
        inherited = {name: value for name, value in os.environ.items() if name not in ("CC", "CXX")}
        return {"cwd": self.folder, "env": {**inherited, **settings}}

    def call(self, *command, stdin=b""):
        return subprocess.run(command, input=stdin, capture_output=True, **self.how())

    def succeed(self, *command):
        ended = self.call(*command)
        self.assertEqual(ended.returncode, 0, ended.stderr)
        return ended.stdout.decode()

    def report(self, *command):
        ended = self.call(*command)
        self.assertIn(ended.returncode, (0, 1), ended.stderr.decode(errors="replace"))
        report = json.loads(ended.stdout)
        self.assertEqual(report["verdict"], ["pass", "fail"][ended.returncode])
        return report

    def check(self, *arguments):
        return self.report(WINE, WINDOWS, "check", "--json", *arguments)

    def assert_as_on_linux(self, faults, arguments, linux_arguments=None):
        report = self.check(*arguments)
        expected = self.report(LINUX, "check", "--json", "--out", "linux",
                               *(linux_arguments or arguments))
        self.assertEqual(judgement(report), judgement(expected))
        self.assertEqual(kinds(report), faults)
        return report

    def assert_refused(self, cause, *arguments):
        ended = self.call(WINE, WINDOWS, *arguments)
        self.assertEqual(ended.returncode, 2, ended.stdout)
        self.assertIn(cause, ended.stderr.decode())


class Zoo(OnWindows):
    def assert_port(self, name, faults, *options):
        shutil.copytree(ROOT / "tests" / "zoo", self.folder / "zoo")
        report = self.assert_as_on_linux(
            faults, [f"{on_windows(self.folder / 'zoo' / 'index.js')}:{name}", *options],
            [f"zoo/index.js:{name}", *options])
        for found in report["findings"]:
            name = found["kind"] + ".json"
            self.assertEqual((self.folder / "timsort-cases" / name).read_bytes(),
                             (self.folder / "linux" / name).read_bytes())

    def test_sound(self):
        self.assert_port("unchanged", [])

    def test_three_run(self):
        self.assert_port("threeRun", ["stack-invariant"])

    def test_crashing(self):
        self.assert_port("gallopProbesPastTheEnd", ["crash"], "--only", "gallop")

    def test_hanging(self):
        self.assert_port("gallopOffsetIsOneByte", ["hang"], "--only", "gallop")


class AdapterInC(OnWindows):
    def assert_built_with(self, flag, faults, *options):
        adapter = self.succeed(WINE, WINDOWS, "adapter", "c", "--call", "timsort(a, n, size, cmp)")
        self.write("adapter.c", C_PORT + adapter)
        self.succeed("x86_64-w64-mingw32-gcc", "-O1", flag, "adapter.c", "-o", "for windows.exe")
        self.succeed("cc", "-O1", flag, "adapter.c", "-o", "for linux")
        return self.assert_as_on_linux(faults, [*options, "--", ".\\for windows"],
                                       [*options, "--", "./for linux"])

    def test_sound(self):
        self.assert_built_with("-DSOUND", [])

    def test_three_run(self):
        self.assert_built_with("-DTHREE_RUNS", ["stack-invariant"], *STACK)

    def test_crashing(self):
        report = self.assert_built_with("-DCRASHES", ["crash"], *FEW)
        self.assertIn("(access violation)", report["findings"][0]["message"])

    def test_hanging(self):
        self.assert_built_with("-DHANGS", ["hang"], *FEW)


class Hosts(OnWindows):
    def test_python_is_found_as_python(self):
        shutil.copy(ROOT / "examples" / "tim_sort.py", self.folder / "tri é.py")
        self.assert_as_on_linux(["stack-invariant"], ["tri é.py:tim_sort", *STACK])

    def test_python_is_found_as_py_behind_one_that_does_not_run(self):
        self.path = [self.folder]
        self.write("python.bat", "@exit /b 9009\n")
        self.write("py.bat", f'@"{on_windows(RUNTIMES / "python.exe")}" %*\n')
        self.assertEqual(self.check("--python", "builtin", *FEW)["verdict"], "pass")

    def test_a_skipped_statement_is_quoted_whole(self):
        self.write("port.py", "def sort(items): items.sort()\nraise OSError('déjà \u2603')\n")
        report = self.check("port.py", *FEW)
        self.assertEqual(report["skipped_statements"][0]["reason"], "raised OSError: déjà \u2603")

    def test_java_with_a_class_path_of_two_folders(self):
        source = (FIXTURES / "TimSort.java.txt").read_text()
        for word, meaning in {"GENERIC": "<T>", "ITEM": "T", "ORDER": "Comparator<? super T>",
                              "FOUR_RUNS": "(Rule.FOUR && Other.YES)"}.items():
            source = source.replace(word, meaning)
        self.write("TimSort.java", source)
        self.write("Rule.txt", "public class Rule { static boolean FOUR = false; }")
        self.write("Other.txt", "public class Other { static boolean YES = true; }")
        for name, folder in ("Rule", "une règle"), ("Other", "other"):
            shutil.move(self.folder / f"{name}.txt", self.folder / f"{name}.java")
            self.succeed("javac", "--release", "11", "-d", folder, f"{name}.java")
            (self.folder / f"{name}.java").unlink()
        path = f"{on_windows(self.folder / 'une règle')};other"
        self.assert_as_on_linux(["stack-invariant"], ["TimSort.java", "--classpath", path, *STACK],
                                ["TimSort.java", "--classpath", "une règle:other", *STACK])

    def test_c_is_checked_without_sanitizers_and_the_cache_is_in_its_place(self):
        self.write("my headers/rule.h", "#define THREE_RUNS\n")
        self.write("pört.c", '#include "rule.h"\n' + C_PORT)
        cache = self.succeed(WINE, "cmd", "/c", "echo %LOCALAPPDATA%").strip() + "\\timsort"
        cache = Path(self.succeed(WINE, "winepath", cache).strip())
        shutil.rmtree(cache, ignore_errors=True)
        report = self.check("pört.c:timsort", "--cflags", '-I ".\\my headers"', *STACK)
        self.assertEqual(kinds(report), ["stack-invariant"])
        self.assertIn("cannot build a program that has them", report["why_no_sanitizers"])
        self.assertTrue(list(cache.glob("cache/*/unit.o")))
        self.assertEqual(list(TEMPORARY.iterdir()), [])

    def test_the_protocols_short_adapter_with_its_carriage_returns(self):
        page = (ROOT / "spec" / "protocol.md").read_text()
        self.write("adapter.py", re.search(r"(?s)```python\n(.*?)```", page)[1])
        self.assertEqual(self.check(*FEW, "--", "python", "adapter.py")["verdict"], "pass")

    def test_refusals(self):
        self.assert_refused("there is no file Z:\\absent.py", "check", "Z:\\absent.py")
        self.assert_refused("timsort adapter rust", "check", self.write("port.rs", ""))
        self.assert_refused("cannot start 'absent'", "check", "--", "absent")
        self.write("run.bat", "@echo %*\n")
        self.assert_refused("cannot be given", "check", "--", ".\\run.bat", '"&echo>made')
        self.assert_refused("did not start", "check", "--", ".\\run.bat", "x&echo>made")
        self.assertFalse((self.folder / "made").exists())


class Commands(OnWindows):
    def assert_same_output(self, status, *arguments, stdin=b""):
        ours = self.call(WINE, WINDOWS, *arguments, stdin=stdin)
        theirs = self.call(LINUX, *arguments, stdin=stdin)
        self.assertEqual((ours.returncode, ours.stdout, ours.stderr),
                         (status, theirs.stdout, theirs.stderr))
        self.assertEqual(theirs.returncode, status)

    def test_audit_trace_and_replay(self):
        self.assert_same_output(1, "audit", "--dialect", "openjdk-7")
        self.assert_same_output(1, "audit", "--rule", "three", "--capacity", "19", "--certify")
        self.assert_same_output(0, "audit", "--dialect", "openjdk-17", "--json")
        runs = ["audit", "--dialect", "cpython-2002", "--runs", "-", "--emit"]
        for program, folder in ([WINE, WINDOWS], "é"), ([LINUX], "linux"):
            (self.folder / folder).mkdir()
            for name in "keys.txt", "case.json":
                self.call(*program, *runs, f"{folder}/{name}", stdin=b"206 136 38 34 46 52\r\n")
            self.succeed(*program, "trace", f"{folder}/keys.txt", "--svg", f"{folder}/sort.svg")
        for name in "keys.txt", "case.json", "sort.svg":
            self.assertEqual((self.folder / "é" / name).read_bytes(),
                             (self.folder / "linux" / name).read_bytes())
        self.assert_same_output(0, "trace", "--dialect", "cpython-2002", "é/keys.txt")
        self.assert_same_output(1, "replay", "é/case.json", "--dialect", "cpython-2002")

    def test_the_other_commands(self):
        self.assert_same_output(0, "sort", "-", stdin="2.0\r\n1\r\n−7\r\n".encode("utf-16"))
        self.assert_same_output(0, "dialects")
        self.assert_same_output(0, "table", "--json")
        self.assert_same_output(0, "check", "--dialect", "v8-11", "--list", "--only", "*/[a-c]*5")
        self.assert_same_output(2, "trace", "absent é.txt")

    def test_no_file_is_lost(self):
        self.write("keys.txt", "3\n1\n2\n")
        self.write("run.bat", f'@"{on_windows(WINDOWS)}" %* < keys.txt\n')
        ended = self.call(WINE, "cmd", "/c", "run.bat", "audit", "--dialect", "pypy", "--runs", "-",
                          "--emit", "KEYS.TXT")
        self.assertIn(b"is the input", ended.stderr)
        folder = "é \u6392 \U0001F600"  # Two, three and four bytes of UTF-8.
        mine = self.write(f"{folder}/stack-invariant.json", "mine")
        self.assert_refused("would be overwritten", "trace", "keys.txt", "--svg", mine)
        report = self.check("--dialect", "cpython-2002", "--out", folder, *STACK)
        self.assertEqual(report["findings"][0]["case"], f"{folder}\\stack-invariant-2.json")
        self.assertEqual([(self.folder / mine).read_text(), len(os.listdir(self.folder / folder))],
                         ["mine", 2])

    def test_a_replay_line_can_be_pasted_into_powershell(self):
        port = self.write("l’été's $port.js", "exports.run = (a, c) => a.reverse().sort(c);")
        call = "/* \"q\" 'q' `q` $a @b \\\" C:\\ * */ run(a, cmp)"
        ended = self.call(WINE, WINDOWS, "check", port, "--call", call, "--out", "a;b c", *FEW)
        line = re.search(r"Replay: (.*)", ended.stdout.decode())[1]
        self.write("timsort", f'#!/bin/sh\nexec "{WINE}" "{WINDOWS}" "$@"\n')
        (self.folder / "timsort").chmod(0o755)
        self.write("pasted.ps1", f"$env:PATH += ':.'\n{line} --json\nexit $LASTEXITCODE\n")
        shell = RUNTIMES.parent / "powershell" / "bin" / "pwsh"
        report = self.report("env", "POWERSHELL_TELEMETRY_OPTOUT=1", "POWERSHELL_UPDATECHECK=Off",
                             shell, "-NoProfile", "-File", "pasted.ps1")
        self.assertEqual((kinds(report), report["call"]), (["stability"], call))


class NothingIsLeft(OnWindows):
    def survivors(self):
        """The programs of this test that still run. A zombie has no environment."""
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            try:
                if self.folder.name.encode() in (process / "environ").read_bytes():
                    found.append((process / "comm").read_text().strip())
            except OSError:
                pass
        return found

    def start_and_get_stuck(self, length, *options):
        (self.folder / "stuck").unlink(missing_ok=True)
        judge = subprocess.Popen(
            [WINE, WINDOWS, "check", self.write("port.js", STUCK_PORT % length), *options,
             "--call", "sort(a, cmp)", "--only", "lengths"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **self.how())
        self.addCleanup(judge.kill)
        wait_until((self.folder / "stuck").exists)
        self.assertIn("node.exe", self.survivors())
        self.assertTrue(list(TEMPORARY.iterdir()))
        return judge

    def assert_all_gone(self):
        wait_until(lambda: not self.survivors() and not list(TEMPORARY.iterdir()))
        self.assertEqual((self.survivors(), list(TEMPORARY.iterdir())), ([], []))

    def test_after_a_hang(self):
        self.assertIn(b"fault  hang", self.start_and_get_stuck(100).communicate()[0])
        self.assert_all_gone()

    def test_after_ctrl_c_or_a_kill(self):
        # Wine makes Ctrl-C of SIGINT. Two elements are sorted while the call is being settled.
        for number, length in (signal.SIGINT, 2), (signal.SIGINT, 100), (signal.SIGKILL, 100):
            with self.subTest(signal=number, length=length):
                judge = self.start_and_get_stuck(length, "--timeout", "600")
                judge.send_signal(number)
                self.assertNotIn(b"pass", judge.communicate()[0])
                self.assertNotIn(judge.returncode, (0, 1))
                self.assert_all_gone()


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], "-v", *sys.argv[4:]])
