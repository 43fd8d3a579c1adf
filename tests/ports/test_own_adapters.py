"""The judge tests a user's adapter, and tells its shortcomings from its port's."""
import re
import sys
from typing import List, Tuple

from harness import HERE, ROOT, TIMSORT, Scenario, kinds

PROTOCOL = (ROOT / "spec" / "protocol.md").read_text()
SHORTEST = re.findall(r"```python\n(.*?)```", PROTOCOL, re.DOTALL)[0]
SORT = "places.sort(key=cmp_to_key(compare))"
SOME = ["--only", "small/???,adaptive,invariants/minrun-32,magnitudes/pairs*,reentrancy/*pairs*"]
Edit = Tuple[str, str]


def offering(feature: str) -> Edit:
    return "hello 1", f"hello 1 {feature}"


def sorting(part: str) -> Edit:
    return SORT, f"lo, hi = map(int, words[2:4]); {part} = sorted({part}, key=cmp_to_key(compare))"


THROWS = ("if len(calls) > limit:",
          "if len(calls) > limit or words[9][(len(calls) - 1) % len(words[9])] == '!':")


class OwnAdapters(Scenario):
    def adapter(self, *edits: Edit) -> List[str]:
        text = SHORTEST
        for before, after in edits:
            self.assertEqual(text.count(before), 1, before)
            text = text.replace(before, after)
        return ["--", sys.executable, self.write("adapter.py", text)]

    def test_the_adapter_of_the_protocol_page_judges_all_but_reentrancy(self) -> None:
        self.assertLessEqual(len(SHORTEST.splitlines()), 25)
        report = self.check(*SOME, *self.adapter())
        self.assertEqual((report["verdict"], report["adapter_ignores"]), ("pass", ["SCRIPT"]))
        unjudged = [name for name, one in report["properties"].items() if one["status"] != "held"]
        self.assertEqual(unjudged, ["reentrancy"])
        self.assertEqual(self.check(*SOME, "--strict", *self.adapter())["verdict"], "unknown")
        self.assertIn("adapter   It ignores SCRIPT",
                      self.succeed(TIMSORT, "check", *SOME, *self.adapter()))

    def test_it_shows_the_three_run_rule(self) -> None:
        port = f"sys.path.append({str(ROOT / 'tests' / 'zoo')!r}); import pure; "
        report = self.check("--only", "invariants/minrun-32", *self.adapter(
            (SORT, "sys.dont_write_bytecode = True; " + port + "pure.three_run_sort(places, compare)")))
        self.assertEqual(kinds(report), ["stack-invariant"])

    def test_what_it_ignores_is_not_sent_and_cannot_be_replayed(self) -> None:
        fixed = ("    keys = [", "    less, equal, greater = -1, 0, 1\n    keys = [")
        names = self.succeed(TIMSORT, "check", "--list", *self.adapter(fixed))
        self.assertIn("lying/nan", names)
        self.assertNotRegex(names, "magnitudes|nested|lying/random|lying/always")
        self.write("case.json", '{"format": 1, "keys": [1, 0], "comparator": {"nest_every": 1}}')
        self.assert_refused('needs "SCRIPT"', "replay", "case.json", *self.adapter())

    def test_one_that_follows_the_script_is_trusted_with_it(self) -> None:
        report = self.check(*SOME, "--", sys.executable, str(HERE / "fixtures" / "adapter_1.py"))
        self.assertEqual(report["adapter_ignores"], [])
        self.assertEqual(report["properties"]["reentrancy"]["status"], "held")

    def test_a_feature_that_it_lacks_is_refused_with_the_request(self) -> None:
        zeros = ("    words = line.split()\n", """\
    if line.startswith("binary"): continue
    words = line.split()
    if "#" in line: sys.stdin.read(20); words[10:] = "00000"
""")
        miscounts = ("    words = line.split()\n", """\
    words = line.split()
    if words[0] == "runs":
        print("@timsort begin\\n@timsort sorted 5 0\\n@timsort end ok", flush=True); continue
""")
        fixed = ("limit, keep, less, equal, greater = map(int, words[4:9])",
                 "limit, keep, less, equal, greater = *map(int, words[4:6]), -1, 0, 1")
        for feature, request, *edits in [
            ("throws", "sort 5 0 5 1000 1000 -1 0 1 ! 3 4 0 1 2"),
            ("ranges", "sort 5 1 3 "),
            ("runs", "runs 1000 2 3"),
            ("runs", "runs 1000 2 3", miscounts),
            ("binary", "binary"),
            ("binary", "binary", zeros),
            ("fractions", "sort 5 0 5 1000 1000 0.5 0 -0.5"),
            ("wide", "sort 5 0 5 1000 1000 4294967296", fixed),
        ]:
            with self.subTest(feature=feature, edits=len(edits)):
                ended = self.call(TIMSORT, "check", *self.adapter(offering(feature), *edits))
                self.assertEqual((ended.returncode, ended.stdout), (2, ""))
                self.assertIn(f'the adapter offers "{feature}"', ended.stderr)
                self.assertIn(f"The request was: {request}", ended.stderr)

    def test_a_faulty_port_is_not_blamed_on_its_adapter(self) -> None:
        swallows = (SORT, "places.sort(key=cmp_to_key(lambda x, y: quietly(compare, x, y)))")
        quietly = ("import sys\n", """import sys
def quietly(compare, x, y):
    try: return compare(x, y)
    except RuntimeError: return -1
""")
        cases = ["--only", "small/???,ranges/small*,throwing/pairs-at-1"]
        for found, *edits in [
            (["range"], offering("ranges"), sorting("places[:hi]")),
            (["range"], offering("ranges"), sorting("places[lo:]")),
            (["order"], offering("ranges throws"), THROWS, (SORT, "pass")),
            (["crash"], offering("ranges throws wide"), THROWS, (SORT, "len(keys) > 1 and 1 / 0")),
            ([], offering("throws"), THROWS, swallows, quietly),
        ]:
            with self.subTest(edits):
                faults = kinds(self.check(*cases, *self.adapter(*edits)), "fault")
                self.assertEqual(faults[:1], found)

    def test_skipped_ranges_are_not_tested_either(self) -> None:
        report = self.check(*SOME, "--skip", "ranges", *self.adapter(offering("ranges")))
        self.assertEqual(report["verdict"], "pass")

    def test_a_leak_is_a_note(self) -> None:
        leaks = self.adapter((SORT, SORT + "; end = 'leak 64' if len(keys) > 2 else end"))
        found, = self.check("--only", "small/????", *leaks)["findings"]
        self.assertEqual((found["kind"], found["severity"], found["length"]), ("leak", "note", 3))
        self.assertEqual(self.report("replay", found["case"], "--strict", *leaks)["verdict"], "fail")
