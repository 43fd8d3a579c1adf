"""What a project's CI relies on: options, reports, saved cases and vectors."""
import json
import os
import pty
import subprocess
import sys
from typing import List
from xml.etree import ElementTree

from harness import BRIEFLY, HERE, PURE, TIMSORT, Scenario, kinds, validate

BUGGY = ["--dialect", "cpython-2.3", "--only", "invariants,shapes"]
SOUND = ["--dialect", "cpython-2.7"]


class Options(Scenario):
    def names(self, *options: str) -> List[str]:
        return self.succeed(TIMSORT, "check", *SOUND, "--list", *options).splitlines()

    def test_shards_split_the_cases_between_them(self) -> None:
        whole = self.names()
        self.assertEqual(len(set(whole)), len(whole))
        shards = [self.names("--shard", f"{i}/3") for i in (1, 2, 3)]
        self.assertCountEqual(sum(shards, []), whole)
        self.assertEqual(self.check(*SOUND, "--shard", "2/3")["cases"], len(shards[1]))

    def test_globs(self) -> None:
        self.assertEqual(self.names("--only", "adapt*", "--skip", "*/[ad]*", "--skip", "*two*"),
                         ["adaptive/equal"])
        self.assertEqual(self.check(*BUGGY, "--skip", "invariants")["verdict"], "pass")

    def test_the_deepest_stacks_are_sent_at_each_power_of_two_and_each_known_limit(self) -> None:
        lengths = [int(name.split("/")[1]) for name in self.names("--only", "depth")]
        wanted = {2 ** k for k in range(6, 18)} | {119, 120, 1541, 1542, 119150, 119151}
        self.assertLessEqual(wanted, set(lengths))
        self.assertEqual(max(lengths), 2 ** 17)
        self.assertIn("depth/1048576", self.names("--only", "depth", "--max-length", "2^20"))

    def test_allow_and_strict(self) -> None:
        report = self.check(*BUGGY, "--allow", "stack-invariant")
        self.assertEqual((report["verdict"], report["findings"][0]["allowed"]), ("pass", True))
        self.assertEqual(self.check(*BUGGY, "--allow", "order,drift")["verdict"], "fail")
        drifting = ["--python", f"{PURE}:sorted_copy", "--runtime", sys.executable, *BRIEFLY]
        self.assertEqual(self.check(*drifting, "--strict")["verdict"], "fail")
        self.assertEqual(self.check(*drifting, "--strict", "--allow", "drift")["verdict"], "pass")

    def test_expect_makes_any_difference_a_fault_that_replays(self) -> None:
        report = self.check(*SOUND, "--expect", "cpython-3.13", *BRIEFLY)
        self.assertEqual(kinds(report, "fault"), ["drift"])
        saved = report["findings"][0]["case"]
        self.assertEqual(kinds(self.report("replay", saved, *SOUND), "fault"), ["drift"])
        self.assertEqual(self.report("replay", saved, "--dialect", "cpython-3.13")["findings"], [])

    def test_a_seed_fixes_the_report(self) -> None:
        self.write("port.py", """
            import functools
            def sort(a, c):
                return sorted(a[::-1] if len(a) > 150 else a, key=functools.cmp_to_key(c))
            """)
        port = ["--python", "port.py:sort", "--runtime", sys.executable, "--only", "mixed/?"]
        first, again, other = (self.check(*port, "--seed", seed) for seed in ("5", "5", "6"))
        self.assertEqual(first, again)
        self.assertEqual(other["seed"], 6)
        self.assertNotEqual(first["findings"][0]["case"], other["findings"][0]["case"])

    def test_fuzz_goes_on_after_the_aimed_cases(self) -> None:
        self.write("port.py", "def sort(a, c): c(a[0], a[-1]) if a else None\n")
        report = self.check("--python", "port.py:sort", "--runtime", sys.executable,
                            "--only", "small/empty", "--fuzz", "3")
        self.assertIn("order", kinds(report))
        self.assertTrue(report["findings"][0]["found_in"].startswith("fuzz/"))
        self.assertEqual(self.check(*SOUND, "--skip", "*", "--fuzz", "0.5")["findings"], [])

    def test_bad_usage(self) -> None:
        for cause, *arguments in [
            ("name a port",),
            ("only one port", *SOUND, "--python", "builtin"),
            ("the dialects are", "--dialect", "cobol"),
            ("the dialects are", *SOUND, "--expect", "cobol"),
            ("the kinds are", *SOUND, "--allow", "everything"),
            ("the families are", *SOUND, "--only", "nothing"),
            ("--only invariant matches no case", *SOUND, "--only", "small,invariant"),
            ("--jobs", *SOUND, "--jobs", "0"),
            ("from 1 to 4", *SOUND, "--shard", "0/4"),
            ("I/N", *SOUND, "--shard", "4"),
            ("--seed", *SOUND, "--seed", "-1"),
            ("--fuzz", *SOUND, "--fuzz", "nan"),
            ("--max-length", *SOUND, "--max-length", "2^40"),
            ("--classpath goes with --java", *SOUND, "--classpath", "."),
        ]:
            with self.subTest(arguments):
                self.assert_refused(cause, "check", *arguments)


class Reports(Scenario):
    def test_the_text_and_its_replay_command(self) -> None:
        name = self.write("it's $HOME.py", PURE.read_text())
        ended = self.call(TIMSORT, "check", "--python", f"{name}:three_run_sort", "--runtime",
                          sys.executable, "--only", "invariants", "--out", "my cases")
        lines = ended.stdout.splitlines()
        self.assertEqual((ended.returncode, ended.stderr), (1, ""))
        self.assertEqual(lines[:2], [
            "fault  stack-invariant  512 elements",
            "  After a collapse the run stack was 206 136 72 46, but 206 > 136 + 72 does not hold.",
        ])
        command = lines[3].replace("  Replay: timsort", '"$0"')
        replayed = self.call("sh", "-c", command, TIMSORT)
        self.assertEqual((replayed.returncode, replayed.stdout.splitlines()[:4]), (1, lines[:4]))

    def test_junit_keeps_a_ports_words_as_text(self) -> None:
        self.write("<port>&.py", """
            def sort(a, c):
                if len(a) == 1: raise ValueError('</failure> & "\\x01\\x1b" \\u00e9')
            """)
        self.check("--python", "<port>&.py:sort", "--runtime", sys.executable,
                   "--only", "small/0,adaptive/equal", "--junit", "reports/junit.xml")
        suite = ElementTree.parse(self.folder / "reports/junit.xml").getroot()[0]
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("2", "1"))
        self.assertIn("<port>&.py", suite.get("name", ""))
        self.assertIn('</failure> & "??" \u00e9', suite.findtext("*[@name='small']/failure", ""))

    def test_progress_shows_on_a_terminal(self) -> None:
        screen, terminal = pty.openpty()
        subprocess.run([TIMSORT, "check", *SOUND, *BRIEFLY], stdout=subprocess.DEVNULL,
                       stderr=terminal, check=True)
        self.assertIn(b"checking: ", os.read(screen, 4096))
        os.close(screen)
        os.close(terminal)

    def test_saving_a_case_overwrites_nothing(self) -> None:
        self.write("timsort-cases/stack-invariant.json", "mine")
        for _ in range(2):
            saved = self.check(*BUGGY)["findings"][0]["case"]
            self.assertEqual(saved, "timsort-cases/stack-invariant-2.json")
        self.assertEqual((self.folder / "timsort-cases/stack-invariant.json").read_text(), "mine")

    def test_findings_are_shown_even_if_they_cannot_be_saved(self) -> None:
        ended = self.call(TIMSORT, "check", *BUGGY, "--out", self.write("a file", ""))
        self.assertEqual(ended.returncode, 2)
        self.assertIn("fault  stack-invariant", ended.stdout)
        self.assertIn("cannot make the folder", ended.stderr)

    def test_a_clean_pass_leaves_no_files(self) -> None:
        self.assertEqual(len(self.succeed(TIMSORT, "check", *SOUND, *BRIEFLY).splitlines()), 4)
        self.assertEqual(list(self.folder.iterdir()), [])


class Compatibility(Scenario):
    """The fixtures were written by version 0.1.0. They must never be changed."""

    def test_saved_cases_of_format_1(self) -> None:
        def replay(name: str, dialect: str) -> List[str]:
            path = HERE / "fixtures" / f"{name}.json"
            return kinds(self.report("replay", str(path), "--dialect", dialect))

        self.assertEqual(replay("case-1-stack-invariant", "openjdk-8"), ["stack-invariant"])
        self.assertEqual(replay("case-1-stack-invariant", "openjdk-17"), [])
        self.assertEqual(replay("case-1-every-field", "cpython-2.7"), [])
        validate(json.loads((HERE / "fixtures/case-1-every-field.json").read_text()), "case")

    def test_a_transcript_of_protocol_1(self) -> None:
        lines = (HERE / "fixtures" / "protocol-1.txt").read_text().splitlines(keepends=True)
        requests, replies = ("".join(line[2:] for line in lines if line[0] == way) for way in "><")
        served = self.call(TIMSORT, "serve", "cpython-2.7", stdin=requests).stdout
        greeting, rest = served.split("\n", 1)
        self.assertTrue(greeting.startswith(replies.split("\n")[0]))
        self.assertEqual(rest, replies.split("\n", 1)[1])

    def test_an_adapter_of_protocol_1(self) -> None:
        report = self.check("--only", "small/????,magnitudes,reentrancy,lying/nan*",
                            "--", sys.executable, str(HERE / "fixtures" / "adapter_1.py"))
        self.assertEqual(report["findings"], [])
        self.assertNotEqual(report["dialects"], [])


class Replay(Scenario):
    def test_the_smallest_forms_in_any_encoding(self) -> None:
        for text in ('{"format": 1, "runs": [20481, 22]}',
                     '{"format": 1, "keys": [9007199254740993, 9007199254740992]}'):
            for encoding in "utf-8", "utf-8-sig", "utf-16":
                (self.folder / "case.json").write_text(text, encoding=encoding)
                self.assertEqual(self.report("replay", "case.json", *SOUND)["verdict"], "pass")
            self.assertEqual(self.call(TIMSORT, "replay", "-", *SOUND, stdin=text).returncode, 0)

    def test_what_is_not_a_case(self) -> None:
        self.assert_refused("absent.json", "replay", "absent.json", *SOUND)
        self.assert_refused("too long to send", "replay", "-", *SOUND,
                            stdin='{"format": 1, "runs": [1091482190, 22]}')
        self.assert_refused("not JSON", "replay", "-", *SOUND, stdin='{"format": 1, "keys": [3')

    def test_a_key_file(self) -> None:
        self.write("keys.csv", "name,age\nAda,36\nBob,2.5\n")
        report = self.report("replay", "keys.csv", "--column", "age", *SOUND)
        self.assertEqual((report["verdict"], report["cases"]), ("pass", 1))

    def test_shrink_saves_a_small_case_that_fails_alike(self) -> None:
        keys = [(7919 * k) % 6007 for k in range(6000)]
        self.write("big.json", json.dumps({"format": 1, "keys": keys, "expect": "cpython-2002"}))
        self.assertEqual(self.report("replay", "big.json", *SOUND)["findings"][0]["length"], 6000)
        found = self.report("replay", "big.json", "--shrink", *SOUND)["findings"][0]
        self.assertLess(found["length"], 130)
        self.assertEqual(kinds(self.report("replay", found["case"], *SOUND), "fault"), ["drift"])
        self.assertEqual(json.loads((self.folder / "big.json").read_text())["keys"], keys)


class Vectors(Scenario):
    def test_they_fit_their_schema_and_hold_the_stable_order(self) -> None:
        vectors = json.loads(self.succeed(TIMSORT, "vectors"))
        tests = [test for group in vectors["groups"] for test in group["tests"]]
        validate({**vectors, "groups": [{**group, "tests": group["tests"][:2]}
                                        for group in vectors["groups"]]}, "vectors")
        self.assertGreater(len(tests), 500)
        for test in tests:
            keys = test["keys"]
            self.assertEqual(test["order"], sorted(range(len(keys)), key=keys.__getitem__))

    def test_the_counts_are_a_real_ports(self) -> None:
        (self.folder / "vectors.json").write_text(
            self.succeed(TIMSORT, "vectors", "--dialect", "npm-timsort"))
        self.write("count.js", f"""
            const {{ sort }} = require({json.dumps(str(HERE / "node_modules" / "timsort"))});
            for (const test of require('./vectors.json').groups.flatMap((group) => group.tests)) {{
              let count = 0;
              sort(test.keys, (x, y) => (count++, x - y));
              if (count !== test.comparisons) console.log(test.name);
            }}
            """)
        self.assertEqual(self.succeed("node", "count.js"), "")

    def test_the_merges_tell_the_two_rules_apart(self) -> None:
        def second_merge(dialect: str) -> object:
            groups = json.loads(self.succeed(TIMSORT, "vectors", "--dialect", dialect))["groups"]
            tests = {test["name"]: test for group in groups for test in group["tests"]}
            return tests["invariants/minrun-16"]["merges"][1]

        self.assertEqual(second_merge("openjdk-8"), [207, 230, 256])
        self.assertEqual(second_merge("openjdk-17"), [171, 207, 230])
