"""The driver refuses each way of assuming what should be proved. This needs Frama-C."""

import dataclasses
import shutil
import tempfile
import unittest
from pathlib import Path

import wp
from assumptions import unproved_assumptions
from conditionals import unlisted_conditionals

CHEATS = """
/*@ logic integer endless(integer x) = endless(x) + 1;
    predicate liar{L}(int* p) = \\forall integer k; !liar(p + k);
    logic integer pow2(integer e, integer f) = pow2(e, f) + 1; */
void give_up(void) {
  //@ ghost comparator_failed = 1;
  //@ ghost asked--;
  //@ ghost heard = 0;
  //@ ghost moved = capped_sum(0, 0);
  //@ ghost size_t \\ghost* forget = &saved;
}
"""
RING = """
/*@ axiomatic Ring {
      logic integer ping(integer x) = pong(x) + 1;
      logic integer pong(integer x) = ping(x);
    } */
"""


def assumptions_with(text: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        kernel = Path(folder) / "kernel"
        shutil.copytree(wp.KERNEL, kernel)
        with open(kernel / "timsort_kernel.c", "a") as file:
            file.write(text)
        return unproved_assumptions(wp.read_program(wp.Unit(kernel / "timsort_kernel.c")))


def conditionals_in(source: str, logic: str = "") -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder) / "code.h", Path(folder) / "logic.acsl"]
        files[0].write_text(source)
        files[1].write_text(logic)
        return unlisted_conditionals(files[:1], files[1:])


class Conditionals(unittest.TestCase):
    def test_a_guard_and_logic_are_allowed(self) -> None:
        source = (
            "/* #if */\n#ifndef TIMSORT_A_H\n#define TIMSORT_A_H\n"
            '#ifdef __FRAMAC__\n#include "acsl/a.acsl"\n#endif\n//@ ghost STEP\n#endif\n'
        )
        self.assertEqual(conditionals_in(source, "/*@ predicate P; */\n#define STEP \\\n ;"), [])

    def test_any_other_is_refused(self) -> None:
        for source in (
            "#ifndef __FRAMAC__\nf();\n#endif",
            "#ifdef __OPTIMIZE__\nf();\n#endif",
            "  # /* hidden */ i\\\nf 1\nf();\n#endif",
            "%:if 1\nf();\n%:endif",
            '#ifdef __FRAMAC__\n#include "acsl/a.acsl"\n#else\nf();\n#endif',
            '#ifdef __cplusplus\nextern "C" {\nf();\n#endif',
            "#ifndef TIMSORT_A_H\n#define TIMSORT_A_H\n#else\nf();\n#endif",
            "#ifndef TIMSORT_A_H\n#define TIMSORT_A_H\n#if 1\nf();\n#endif\n#endif",
            "int size = sizeof TEXT(__FRAMAC__);",
        ):
            with self.subTest(source):
                self.assertEqual(len(conditionals_in(source)), 1)

    def test_logic_may_not_change_the_code(self) -> None:
        self.assertEqual(len(conditionals_in("f();", "#define f() g()")), 1)
        self.assertEqual(len(conditionals_in("f();", "static void g(void) {}")), 1)


class Assumptions(unittest.TestCase):
    def test_frama_c_itself_refuses_mutual_recursion(self) -> None:
        with self.assertRaisesRegex(wp.ToolError, "unbound logic function pong"):
            assumptions_with(RING)

    def test_recursions_and_ghost_variables(self) -> None:
        found = assumptions_with(CHEATS)
        recursive = sorted(line.split()[0] for line in found if "is recursive" in line)
        self.assertEqual(recursive, ["endless", "liar", "pow2"])
        changed = [line.split()[3] for line in found if line.startswith("the kernel sets")]
        self.assertEqual(changed, ["comparator_failed,", "asked,", "heard,", "moved,", "saved,"])

    def test_a_listed_recursion_may_not_change(self) -> None:
        program = wp.read_program(wp.SORT)
        self.assertEqual(unproved_assumptions(program), [])
        text = program.text.replace("2 * pow2(e - 1)", "2 * pow2(e)")
        found = unproved_assumptions(dataclasses.replace(program, text=text))
        self.assertEqual([line.split()[0] for line in found], ["pow2"])
