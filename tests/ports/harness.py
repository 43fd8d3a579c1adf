"""Runs the program that $TIMSORT names, in a folder of the test's own, as a user would."""
import json
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path
from typing import Any, List, Optional
from xml.etree import ElementTree

import jsonschema

TIMSORT = os.environ["TIMSORT"]
HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PURE = ROOT / "tests" / "zoo" / "pure.py"

# Enough to show that a port was loaded and is being judged.
BRIEFLY = ["--only", "shapes/*5"]


def validate(document: Any, schema_name: str) -> None:
    schema = json.loads((ROOT / "spec" / "schemas" / f"{schema_name}.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    jsonschema.Draft202012Validator(schema).validate(document)


def from_conda(spec: str) -> Path:
    """The folder of a program that Debian lacks, such as nodejs=26. It is installed if need be."""
    folder = ROOT / "build" / "runtimes" / spec.replace("=", "-")
    script = '. tools/needs.sh && need_from_conda "$0" linux-64 "$1"'
    subprocess.run(["bash", "-c", script, folder, spec], cwd=ROOT, check=True)
    return folder


def kinds(report: Any, severity: Optional[str] = None) -> List[str]:
    return [found["kind"] for found in report["findings"] if severity in (None, found["severity"])]


class Scenario(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="timsort it's \"a\" <test> ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text))
        return name

    def call(self, *command: str, stdin: str = "") -> "subprocess.CompletedProcess[str]":
        return subprocess.run(command, cwd=self.folder, input=stdin, capture_output=True, text=True)

    def succeed(self, *command: str) -> str:
        ended = self.call(*command)
        self.assertEqual(ended.returncode, 0, ended.stdout + ended.stderr)
        return ended.stdout

    def report(self, command: str, *arguments: str) -> Any:
        """The JSON report. It and its cases must fit their schemas, and the status its verdict."""
        ended = self.call(TIMSORT, command, "--json", *arguments)
        self.assertNotEqual(ended.returncode, 2, ended.stderr)
        report = json.loads(ended.stdout)
        validate(report, "check")
        self.assertEqual(ended.returncode, {"pass": 0, "fail": 1, "unknown": 3}[report["verdict"]])
        for found in report["findings"]:
            validate(json.loads((self.folder / found["case"]).read_text()), "case")
        return report

    def check(self, *arguments: str) -> Any:
        return self.report("check", *arguments)

    def assert_refused(self, cause: str, *arguments: str, stdin: str = "") -> None:
        ended = self.call(TIMSORT, *arguments, stdin=stdin)
        self.assertEqual(ended.returncode, 2, ended.stdout + ended.stderr)
        self.assertIn(cause, ended.stderr)
        self.assertEqual(ended.stdout, "")


class Scripted(Scenario):
    """For a port that runs some lines of Python, and then sorts rightly."""

    def port(self, *lines: str) -> List[str]:
        body = ["length = len(items)", *lines, "items.sort(key=functools.cmp_to_key(compare))"]
        head = "import functools, itertools, os, sys, time\ndef sort(items, compare):\n"
        self.write("port.py", head + "".join(f"    {line}\n" for line in body))
        return ["--python", "port.py:sort", "--runtime", sys.executable]

    def junit(self) -> ElementTree.Element:
        return ElementTree.parse(self.folder / "junit.xml").getroot()
