"""The headers get on with a user's names, macros and compiler flags.

usage: neighbour_test.py COMPILER [TEST...]

The names that could clash are read from the headers, so a new one is tested too.
"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parents[1] / "src/include"
EVERY_PATH = (HERE / "every_path.hpp").read_text()
HEADERS = sorted(path for path in INCLUDE.rglob("*") if path.suffix in (".h", ".hpp", ".inc"))
SORTING_HEADERS = ["timsort.hpp", "handles.hpp", "options.hpp", "error.hpp"]
INCLUDES = "".join(f"#include <timsort/{name}>\n" for name in [*SORTING_HEADERS, "policy.h"])

# What users are meant to supply for their own types, and C++'s own words.
CUSTOMARY = set("begin end size data swap iter_move iter_swap".split())
KEYWORDS = set("""alignof bool catch char constexpr decltype defined explicit for if int noexcept
    operator requires return sizeof static_assert switch throw unsigned void volatile while main
    """.split())
STANDARD_MACROS = re.compile(r"NULL|SIZE_MAX|U?INT\w+_(C|MAX|MIN)|CHAR_BIT|_\w+|stderr")

# The macros in lower or mixed case that Qt, <complex.h>, X11, Windows and macOS define.
FOREIGN_MACROS = """slots signals emit foreach(...) forever complex imaginary
    None Status Bool True False Success Always Above Below Complex Convex Unsorted Expose
    near far small hyper interface pascal check(...) verify(...) require(...)""".split()


def code_of(path):
    return re.sub(r'/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"', " ", path.read_text(), flags=re.S)


def names(pattern):
    return {name for path in HEADERS for name in re.findall(pattern, code_of(path))}


def compile_text(text, *flags):
    command = [COMPILER, "-std=c++20", "-Wall", "-Wextra", "-Werror", f"-I{INCLUDE}", *flags]
    return subprocess.run([*command, "-xc++", "-"], input=text, text=True, capture_output=True)


class Neighbour(unittest.TestCase):
    def assert_compiles(self, text, *flags):
        result = compile_text(text, *flags)
        self.assertEqual(result.returncode, 0, result.stderr[:4000])

    def test_no_call_looks_in_the_users_namespace(self):
        called = names(r"(?<![\w.>])([a-z]\w*)\s*\(") - CUSTOMARY - KEYWORDS
        self.assertLessEqual({"arrange", "fetch_element", "run_kernel", "merge_lo"}, called)
        # Merely to consider one of these functions is an error.
        traps = """namespace user::traps {
            template <class... A> struct trap { static_assert(sizeof...(A) > 99); using t = int; };
            template <class A> typename trap<A>::t operator&(A&&);
            """
        for name in sorted(called):
            traps += f"template <class... A> typename trap<A...>::t {name}(A&&...);\n"
        traps += "struct base {}; }\n#define USER_BASE : user::traps::base\n"
        self.assert_compiles(INCLUDES + traps + EVERY_PATH, "-fsyntax-only")
        # The traps do spring.
        sprung = INCLUDES + traps + "int wrong = arrange(user::traps::base{});"
        self.assertIn("static", compile_text(sprung, "-fsyntax-only").stderr)

    def test_capitals_are_left_to_the_users_macros(self):
        capitals = names(r"(?<!#pragma )\b[A-Z][A-Z0-9_]*\b")
        self.assertIn("TIMSORT_OK", capitals)
        self.assertEqual({name for name in capitals if not name.startswith("TIMSORT_")
                          and not STANDARD_MACROS.fullmatch(name)}, set())

    def test_the_headers_compile_after_well_known_macros_and_keep_them(self):
        standard = "".join(f"#include <{name}>\n" for name in sorted(names(r"#include <(\w+)>")))
        macros = "".join(f"#define {name} @\n" for name in ["I", *FOREIGN_MACROS])
        kept = "#ifndef slots\n#error slots is gone\n#endif\n"
        self.assert_compiles(standard + macros + INCLUDES + kept, "-fsyntax-only")

    def test_without_exceptions_it_sorts_and_an_error_stops_the_program(self):
        main = """int main(int argc, char**) {
            timsort::options how;
            if (argc > 1) how.dialect.cutoff = 0;
            return user::sorts_by_every_path(how) ? 0 : 1;
        }"""
        with tempfile.TemporaryDirectory() as folder:
            program = f"{folder}/program"
            self.assert_compiles(INCLUDES + EVERY_PATH + main, "-fno-exceptions", "-fno-rtti",
                                 "-o", program)
            self.assertEqual(subprocess.run([program]).returncode, 0)
            refused = subprocess.run([program, "invalid"], text=True, capture_output=True)
        self.assertLess(refused.returncode, 0)
        self.assertIn("timsort: the dialect has a cutoff below 2", refused.stderr)

    def test_no_header_warns_of_a_c_cast_and_the_users_own_still_do(self):
        public = sorted(path.name for path in (INCLUDE / "timsort").glob("*.h*"))
        text = "".join(f"#include <timsort/{name}>\n" for name in public) + EVERY_PATH
        flags = ["-Wold-style-cast", "-O1", "-fsyntax-only"]
        self.assert_compiles(text, *flags)
        self.assertIn("old-style", compile_text(text + "int cast = (int)1.5;", *flags).stderr)

    def test_cxx17_gets_one_error(self):
        for header in SORTING_HEADERS:
            text = f"#include <timsort/{header}>\nint main() {{ int a[2]{{}}; timsort::sort(a); }}"
            said = compile_text(text, "-std=c++17", "-fsyntax-only").stderr
            errors = [line for line in said.splitlines() if "error: " in line]
            self.assertEqual(len(errors), 1, said)
            self.assertIn("timsort needs C++20", errors[0])


if __name__ == "__main__":
    COMPILER = sys.argv.pop(1)
    unittest.main()
