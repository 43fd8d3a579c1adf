"""The adapters for C#, Go and Rust, and each recipe of docs/other-languages.md as it is written."""
import json
import os
import re
import tempfile
from pathlib import Path
from typing import Any
from unittest import mock

from harness import HERE, ROOT, TIMSORT, Scenario, from_conda, kinds

# Every part of the protocol, and few cases.
EVERY_STEP = ["--only", "small/???,small/empty,shapes/*5,magnitudes,reentrancy",
              "--only", "throwing/*1,lying/*1"]

HELD = {"status": "held"}

GO_PORT = """
    func {name}[E any](a []E, less func(x, y E) bool) {{
        for i := range a {{
            for j := i; j > 0 && {test}; j-- {{ a[j], a[j-1] = a[j-1], a[j] }}
        }}
    }}
    """
SOUND, UNSTABLE = "less(a[j], a[j-1])", "!less(a[j-1], a[j])"


class OtherLanguage(Scenario):
    def print_adapter(self, language: str, name: str, call: str = "") -> str:
        options = ["--call", call] if call else []
        return self.write(name, self.succeed(TIMSORT, "adapter", language, *options))

    def follow(self, heading: str, only: str) -> Any:
        """Runs the first commands under the heading, on some cases, and returns the report."""
        page = (ROOT / "docs" / "other-languages.md").read_text()
        commands = re.findall(rf"(?s)# {heading}\n.*?```sh\n(.*?)```", page)[0]
        ended = self.call("sh", "-ec", f"""timsort() {{
            if [ "$1" = check ]; then shift; set -- check --json --only '{only}' "$@"; fi
            "$TIMSORT" "$@"
        }}\n{commands}""")
        self.assertIn('"verdict"', ended.stdout, ended.stdout + ended.stderr)
        return json.loads(ended.stdout[ended.stdout.index("{"):])

    def assert_speaks_the_protocol(self, *command: str) -> None:
        report = self.check(*EVERY_STEP, "--", *command)
        self.assertEqual(kinds(report, "fault"), [])
        self.assertEqual(report["properties"]["reentrancy"], HELD)
        self.assertGreater(report["cases"], 100)
        replies = self.call(*command, stdin="runs 999 3 2 4\nruns 1 3 2 4\n").stdout
        self.assertRegex(replies, "hello 1 .*runs")
        self.assertNotIn("ranges", replies)
        self.assertRegex(replies, "sorted 9 9\n@timsort end ok\n")
        self.assertRegex(replies, "sorted 9 0\n@timsort end error .*too many calls")

    def faults(self, only: str, *command: str) -> Any:
        return kinds(self.check("--only", only, "--", *command), "fault")

    def assert_a_crash_says(self, words: str, *command: str) -> None:
        report = self.check("--only", "small/???", "--", *command)
        self.assertEqual(kinds(report, "fault"), ["crash"])
        self.assertRegex(report["findings"][0]["message"], words)


class SlowCsharp(OtherLanguage):
    PORT = (HERE / "fixtures" / "TimSort.cs").read_text()

    def build(self, call: str = "") -> None:
        self.succeed("mcs", "-langversion:7", "-debug", "-warnaserror",
                     self.print_adapter("csharp", "Adapter.cs", call),
                     self.write("TimSort.cs", self.PORT))

    def test_as_printed(self) -> None:
        self.build()
        self.assert_speaks_the_protocol("mono", "Adapter.exe")

    def test_the_recipe_tells_the_three_run_rule_from_its_twin(self) -> None:
        demo = "class Demo { static void Main() {} }"
        self.write("TimSort.cs", "#define THREE_RUNS\n" + self.PORT + demo)
        report = self.follow("With Mono", "invariants")
        self.assertEqual(kinds(report, "fault"), ["stack-invariant"])
        self.write("TimSort.cs", self.PORT)
        report = self.follow("With Mono", "invariants")
        self.assertEqual((report["verdict"], report["properties"]["stack"]), ("pass", HELD))

    def test_the_recipe_for_dotnet(self) -> None:
        sdk = from_conda("dotnet-sdk=10") / "lib" / "dotnet"
        # MSBuild drops the quotes from a folder's name.
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        # It needs no package, and is to ask no server and leave no process.
        self.write("nuget.config",
                   "<configuration><packageSources><clear/></packageSources></configuration>")
        self.enterContext(mock.patch.dict(
            os.environ, PATH=f"{sdk}:{os.environ['PATH']}", DOTNET_CLI_HOME=str(self.folder),
            DOTNET_CLI_TELEMETRY_OPTOUT="1", DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE="1",
            DOTNET_NOLOGO="1", MSBUILDDISABLENODEREUSE="1", UseSharedCompilation="false"))
        demo = "class Demo { static void Main() {} }"
        self.write("TimSort.cs", "#define THREE_RUNS\n" + self.PORT + demo)
        self.assertEqual(kinds(self.follow("With .NET", "invariants"), "fault"),
                         ["stack-invariant"])
        self.assert_speaks_the_protocol("dotnet", "adapter/out/adapter.dll")

    def test_natural_calls(self) -> None:
        for call in ["TimSort.Sort(a, 0, n, (x, y) => x.CompareTo(y))",
                     "TimSort.Sort<object>(a, Comparer<object>.Default)",
                     "TimSort.Sort(a, 0, n, (x, y) => less(x, y) ? -1 : 0)",
                     "var list = a.ToList(); a = list.OrderBy(x => x).ToArray()"]:
            with self.subTest(call):
                self.build(call)
                self.assertEqual(self.faults("shapes/*5,reentrancy", "mono", "Adapter.exe"), [])

    def test_bounds_that_are_misread(self) -> None:
        for start, expected in [("lo", []), ("Math.Min(lo, 0)", ["range"])]:
            self.build(f"TimSort.Sort(a, {start}, hi, cmp)")
            self.assertEqual(self.faults("ranges/small*", "mono", "Adapter.exe"), expected)

    def test_a_comparator_that_is_ignored(self) -> None:
        self.build("GC.KeepAlive(cmp); a = a.OrderBy(x => x).ToArray()")
        self.assertNotEqual(self.faults("small/???", "mono", "Adapter.exe"), [])

    def test_a_comparator_that_is_given_null(self) -> None:
        self.build("if (n == 3) cmp(a[0], null); TimSort.Sort(a, comparer)")
        self.assert_a_crash_says("not an element", "mono", "Adapter.exe")

    def test_a_second_thread(self) -> None:
        self.build("cmp(a[0], a[1]); var other = new Thread(() => TimSort.Sort(a, comparer));"
                   "other.Start(); other.Join()")
        replies = self.call("mono", "Adapter.exe", stdin="sort 2 0 2 9 9 -1 0 1 . 5 4\n").stdout
        self.assertRegex(replies, "(?s)order 1 0\n.*calls 1 threads\n")


class SlowGo(OtherLanguage):
    def build(self, call: str = "") -> None:
        self.succeed("go", "build", "-o", "adapter", self.print_adapter("go", "adapter.go", call))

    def test_as_printed_it_is_no_timsort(self) -> None:
        self.build()
        self.assert_speaks_the_protocol("./adapter")
        self.assertEqual(self.faults("adaptive", "./adapter"), ["not-adaptive"])

    def test_the_recipe_in_a_modules_root(self) -> None:
        self.write("go.mod", "module example.org/sorts/v2\n\ngo 1.18\n")
        for test, expected in [(SOUND, []), (UNSTABLE, ["stability"])]:
            self.write("sort.go", "package timsort\n" + GO_PORT.format(name="Sort", test=test))
            self.assertEqual(kinds(self.follow("Go", "small/???"), "fault"), expected)

    def test_the_recipe_without_a_module(self) -> None:
        self.write("timsort.go", "package main\n" + GO_PORT.format(name="TimSort", test=UNSTABLE))
        report = self.follow("Go without a module", "small/???")
        self.assertEqual(kinds(report, "fault"), ["stability"])

    def test_bounds_that_are_misread(self) -> None:
        for start, expected in [("lo", []), ("lo/9", ["range"])]:
            self.build(f"sort.Stable(a[{start}:hi])")
            self.assertEqual(self.faults("ranges/small*", "./adapter"), expected)

    def test_a_panic_has_its_line(self) -> None:
        self.build("sort.Stable(a); func(all []interface{}) { if n == 3 { _ = all[3] } }(a)")
        self.assert_a_crash_says(r"out of range.*\(adapter.go:23\)", "./adapter")


class SlowRustAdapter(OtherLanguage):
    def build(self, call: str = "", edition: str = "2021") -> None:
        self.succeed("rustc", "-Dwarnings", "--edition", edition,
                     self.print_adapter("rust", "adapter.rs", call))

    def test_as_printed(self) -> None:
        self.build(edition="2015")
        self.assert_speaks_the_protocol("./adapter")

    def test_bounds_that_are_misread(self) -> None:
        for start, expected in [("lo", []), ("lo / 9", ["range"])]:
            self.build(f"a[{start}..hi].sort()")
            self.assertEqual(self.faults("ranges/small*", "./adapter"), expected)

    def test_a_panic_has_its_line(self) -> None:
        self.build("assert!(n != 3); let mut b = a.clone(); b.sort_by(&mut cmp); *a = b")
        self.assert_a_crash_says("adapter.rs:17", "./adapter")


class SlowJvmLanguages(OtherLanguage):
    def test_the_kotlin_recipe(self) -> None:
        self.write("TimSort.kt", """
            fun <T> timsort(a: MutableList<T>, less: (T, T) -> Boolean) {
                a.reverse()
                a.sortWith(Comparator { x, y -> if (less(x, y)) -1 else if (less(y, x)) 1 else 0 })
            }""")
        self.assertEqual(kinds(self.follow("Kotlin", "small/???"), "fault"), ["stability"])

    def test_the_scala_recipe(self) -> None:
        self.write("TimSort.scala", """
            object TimSort {
              def sort[T](a: Array[T])(implicit order: Ordering[T]): Unit =
                a.toList.sorted.copyToArray(a)
            }""")
        report = self.follow("Scala", "shapes/*5")
        self.assertEqual((report["verdict"], report["properties"]["stability"]), ("pass", HELD))
