"""Default checks of sorts that people really run."""
import glob
import json
import sys

from harness import HERE, PURE, TIMSORT, Scenario, kinds


class CPython(Scenario):
    def test_passes_and_is_named(self) -> None:
        named = {(3, 15): "cpython-3.15", (3, 13): "cpython-3.13", (3, 11): "cpython-3.11"}
        named[3, 0] = "cpython-2.7"
        dialect = next(name for since, name in named.items() if sys.version_info >= since)
        report = self.check("--python", "builtin", "--runtime", sys.executable, "--expect", dialect)
        self.assertEqual(report["findings"], [])
        self.assertIn(dialect, report["dialects"])


class PyPy(Scenario):
    def test_passes_and_is_named(self) -> None:
        report = self.check("--python", "builtin", "--runtime", "pypy3")
        self.assertEqual(report["findings"], [])
        self.assertIn("pypy", report["dialects"])


class Node(Scenario):
    def test_passes_and_is_named(self) -> None:
        report = self.check("--node", "builtin")
        self.assertEqual(report["findings"], [])
        self.assertEqual(len([name for name in report["dialects"] if name.startswith("v8-")]), 1)


class OpenJdk(Scenario):
    def test_passes_is_named_and_loses_elements_on_a_throw(self) -> None:
        report = self.check("--java", "builtin", "--ranges")
        self.assertEqual(report["verdict"], "pass")
        self.assertEqual(kinds(report), ["throw-loses-elements"])
        self.assertEqual(report["dialects"], ["openjdk-17", "npm-timsort"])


class Lucene(Scenario):
    def test_sorts_rightly_with_the_three_run_rule(self) -> None:
        jar = sorted(glob.glob("/usr/share/java/lucene-core-8*.jar"))[0]
        report = self.check("--java", "org.apache.lucene.util.ArrayUtil:timSort",
                            "--classpath", jar)
        self.assertEqual(kinds(report, "fault"), ["stack-invariant"])
        self.assertEqual((report["rule"], report["dialects"]), ("three", []))


class NpmPorts(Scenario):
    def setUp(self) -> None:
        super().setUp()
        self.assertTrue((HERE / "node_modules").is_dir(), "run tests/ports/install.sh first")
        (self.folder / "node_modules").symlink_to(HERE / "node_modules")

    def test_both_pass_and_lose_elements_on_a_throw(self) -> None:
        for package in "timsort", "array-timsort":
            with self.subTest(package):
                report = self.check("--node", f"{package}:sort", "--skip", "ranges")
                self.assertEqual(report["verdict"], "pass")
                self.assertEqual(kinds(report), ["throw-loses-elements"])
                self.assertIn("npm-timsort", report["dialects"])

    def test_both_sort_everything_when_asked_for_the_empty_range_at_zero(self) -> None:
        for package in "timsort", "array-timsort":
            with self.subTest(package):
                report = self.check("--node", f"{package}:sort", "--only", "ranges")
                self.assertEqual(kinds(report), ["range"])
                saved = report["findings"][0]["case"]
                self.assertEqual(json.loads((self.folder / saved).read_text())["range"], [0, 0])
                replayed = self.report("replay", saved, "--node", f"{package}:sort")
                self.assertEqual(kinds(replayed), ["range"])


class PurePython(Scenario):
    def test_a_sound_port_passes_and_its_knobs_are_named(self) -> None:
        report = self.check("--python", f"{PURE}:sorted_copy", "--runtime", sys.executable)
        self.assertEqual((report["verdict"], kinds(report)), ("pass", ["drift"]))
        knobs = [report[knob] for knob in ("rule", "cutoff", "minrun", "galloping")]
        self.assertEqual(knobs, ["four", 64, "fixed", "none"])


class OurDialects(Scenario):
    def test_each_is_named_and_only_the_three_run_rule_is_faulted(self) -> None:
        for dialect in json.loads(self.succeed(TIMSORT, "dialects", "--json"))["dialects"]:
            name = dialect["name"]
            with self.subTest(name):
                report = self.check("--dialect", name, "--expect", name)
                self.assertIn(name, report["dialects"])
                for knob in "rule", "cutoff", "minrun":
                    self.assertEqual(report[knob], dialect[knob])
                self.assertEqual(report["galloping"], dialect["gallop"])
                expected = ["stack-invariant"] if dialect["rule"] == "three" else []
                expected += ["stack-overflow"] if name == "openjdk-7" else []
                self.assertEqual(kinds(report), expected)
                if expected:
                    self.assertLessEqual(report["findings"][0]["length"], 512)

    def test_an_audit_witness_overflows_the_old_jdk_and_not_the_real_one(self) -> None:
        self.call(TIMSORT, "audit", "--dialect", "openjdk-7", "--emit", "witness.json")
        old = self.report("replay", "witness.json", "--dialect", "openjdk-7")
        self.assertEqual(kinds(old), ["stack-overflow"])
        self.assertEqual(self.report("replay", "witness.json", "--java", "builtin")["findings"], [])
