"""The README's first command prints the report that the README shows."""
import os
import shlex
import shutil
import sys

from harness import ROOT, TIMSORT, Scenario

os.environ["TIMSORT_PYTHON"] = sys.executable


class Readme(Scenario):
    def test_the_report_is_true(self):
        block = (ROOT / "README.md").read_text().split("```console\n")[1].split("```")[0]
        command, report = block.split("\n", 1)
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        ended = self.call(TIMSORT, *shlex.split(command.removeprefix("$ ./dev run ")))
        self.assertEqual((ended.returncode, ended.stdout), (1, report))
