"""No output replaces an input, or a file of another kind; and the report's words."""
import os
import pty
import subprocess
import sys

from harness import PURE, ROOT, TIMSORT, Scenario, Scripted, kinds

SOUND = ["--dialect", "cpython-2.7"]
WRITERS = {
    "junit": ["check", *SOUND, "--only", "small/empty", "--junit"],
    "picture": ["trace", "input.txt", "--svg"],
    "keys": ["audit", "--rule", "four", "--length", "99", "--emit-as", "keys", "--emit"],
    "case": ["audit", "--rule", "four", "--length", "99", "--emit-as", "case", "--emit"],
}


class Outputs(Scenario):
    def setUp(self) -> None:
        super().setUp()
        self.write("input.txt", "2 1 3\n")

    def test_a_file_of_another_kind_is_refused_and_kept(self) -> None:
        for text in ("def sort(a): pass\n", '{"format": 1, "name": "mine"}', "a,b\n1,2\n", "1.5\n",
                     '<?xml version="1.0"?>\n<!-- <testsuite> <svg> -->\n<project/>', "<svgs/>"):
            for name, words in WRITERS.items():
                with self.subTest(name=name, text=text):
                    self.assert_refused("would be overwritten", *words, self.write("mine", text))
                    self.assertEqual((self.folder / "mine").read_text(), text)

    def test_each_replaces_an_empty_file_and_its_own_kind_but_not_the_others(self) -> None:
        for first, old in WRITERS.items():
            for second, new in WRITERS.items():
                self.succeed(TIMSORT, *old, self.write("out", ""))
                alike = first == second or {first, second} == {"keys", "case"}
                self.assertEqual(self.call(TIMSORT, *new, "out").returncode, 0 if alike else 2)
            self.succeed(TIMSORT, *old, os.devnull)

    def test_a_slip_costs_no_source_even_through_a_link(self) -> None:
        self.write("port.py", PURE.read_text())
        (self.folder / "link.xml").symlink_to("port.py")
        for command in ["check"], ["replay", "input.txt"]:
            for name in "port.py", "link.xml", f"new-{command[0]}/../port.py":
                self.assert_refused("not a JUnit report", *command, "--junit", name, *SOUND)
        self.assertEqual((self.folder / "port.py").read_text(), PURE.read_text())

    def test_nor_an_input_that_comes_by_standard_input(self) -> None:
        self.write("runs", "40\n30\n")
        ended = self.call("sh", "-c", '"$0" audit --rule four --runs - --emit runs <runs', TIMSORT)
        self.assertIn("is the input", ended.stderr)
        self.assertEqual((self.folder / "runs").read_text(), "40\n30\n")


class Words(Scripted):
    def test_a_pass_says_what_held_and_no_more(self) -> None:
        port = [*self.port(), "--only", "small/???"]
        self.assertRegex(self.succeed(TIMSORT, "check", *port), "held +result, stability.* stable")
        text = self.succeed(TIMSORT, "check", *port, "--numbers")
        self.assertIn("held      result. ", text)
        self.assertNotIn("is stable", text)

    def test_an_allow_that_was_not_needed_is_named(self) -> None:
        words = ["--dialect", "cpython-2.3", "--only", "invariants/minrun-32",
                 "--allow", "crash,stack-invariant"]
        self.assertIn("--allow crash was not needed", self.succeed(TIMSORT, "check", *words))
        self.assertEqual(self.check(*words)["needless_allows"], ["crash"])

    def test_when_a_case_is_left_out_it_says_how_many_were_judged(self) -> None:
        words = [*self.port("if length > 2 ** 20: raise MemoryError()"),
                 "--only", "small/??,depth/2097152", "--max-length", "2^21"]
        text = self.call(TIMSORT, "check", *words).stdout
        self.assertIn("partly    result, stability. 9 of 10 cases were judged, and 1 left", text)
        self.assertIn("judged in part: result, stability; not judged: ", text)
        result = self.check(*words)["properties"]["result"]
        self.assertEqual((result["status"], result["cases"], result["skipped"]),
                         ("not-judged", 9, 1))

    def test_the_help_has_none_of_the_parsers_words(self) -> None:
        for command in "check", "replay":
            self.assertNotRegex(self.succeed(TIMSORT, command, "--help"), "FLOAT|INT|Excludes|e\\+")
        self.assert_refused("--json", "check", *SOUND, "--list", "--json")

    def test_a_terminal_hears_of_a_fault_while_the_check_goes_on(self) -> None:
        # The last case ends only once the message has been seen.
        port = self.port("if length == 1: open('failed', 'w').close(); return []",
                         "while length == 2 and os.path.exists('failed') != os.path.exists('go'):",
                         "    time.sleep(0.01)")
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        judge = subprocess.Popen([TIMSORT, "check", *port, "--only", "small/?,small/10"],
                                 cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal,
                                 text=True)
        os.close(terminal)
        shown = b""
        while b"There is a fault" not in shown:
            shown += os.read(screen, 4096)
        self.write("go", "")
        self.assertIn("1 fault,", judge.communicate()[0])


class SlowQuadraticPort(Scenario):
    def test_it_is_spared_long_cases_and_every_kind_is_still_found(self) -> None:
        port = ["--python", f"{ROOT}/bench/ports/quadratic.py:timsort", "--runtime", sys.executable]
        report = self.check(*port)
        self.assertCountEqual(kinds(report), ["crash", "stability", "not-adaptive", "comparisons"])
        self.assertEqual(report["design"], "natural-merge")
        self.assertGreater(report["skipped"], 1000)
        for found in report["findings"]:
            self.assertIn(found["kind"], kinds(self.report("replay", found["case"], *port)))
