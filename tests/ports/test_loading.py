"""The ways in which people name, package and write the function to be checked."""
import os
import sys
from typing import Any
from unittest import mock

from harness import BRIEFLY, Scenario, kinds

PYTHON_SORT = "import functools\ndef sort(a, c): a.sort(key=functools.cmp_to_key(c))\n"


class PythonLoading(Scenario):
    def assert_passes(self, target: str) -> None:
        report = self.check("--python", target, "--runtime", sys.executable, *BRIEFLY)
        self.assertEqual(report["findings"], [])
        self.assertGreater(report["cases"], 0)

    def test_a_file_with_an_awkward_name_imports_its_sibling(self) -> None:
        self.write("my ports/helper.py", PYTHON_SORT)
        self.write("my ports/it's: a-port.v2.py", "from helper import sort\n")
        self.assert_passes("my ports/it's: a-port.v2.py:sort")
        self.assertEqual(list(self.folder.rglob("__pycache__")), [])

    def test_a_package_by_name_or_by_file(self) -> None:
        self.write("src/pack/__init__.py", "")
        self.write("src/pack/helper.py", PYTHON_SORT)
        self.write("src/pack/port.py", """
            from .helper import sort as inner
            class Sorts:
                sort = staticmethod(inner)
            """)
        self.assert_passes("src/pack/port.py:Sorts.sort")
        self.assert_passes("src.pack.port:Sorts.sort")

    def test_a_file_that_imports_its_own_folder_by_name(self) -> None:
        self.write("project/sorting/hybrid/helper.py", PYTHON_SORT)
        self.write("project/sorting/hybrid/port.py", "from sorting.hybrid.helper import sort\n")
        self.assert_passes("project/sorting/hybrid/port.py:sort")

    def test_a_package_does_not_hide_the_standard_library(self) -> None:
        self.write("pack/__init__.py", "")
        self.write("pack/bisect.py", "")
        self.write("pack/port.py", "from bisect import insort\n" + PYTHON_SORT)
        self.assert_passes("pack/port.py:sort")

    def test_a_file_named_like_a_module_that_the_adapter_uses(self) -> None:
        self.assert_passes(self.write("inspect.py", PYTHON_SORT) + ":sort")

    def test_printing_and_reading_do_not_touch_the_protocol(self) -> None:
        self.write("noisy.py", """
            import argparse, functools, os, sys
            argparse.ArgumentParser().parse_args()
            print("@timsort hello 7", sys.stdin.read())
            def sort(items, compare):
                os.write(1, b"@timsort end ok\\n\\xff" + b"x" * 100000)
                print("sorting", end="", file=sys.stderr)
                items.sort(key=functools.cmp_to_key(compare))
            """)
        self.assert_passes("noisy.py:sort")

    def test_whatever_a_function_returns(self) -> None:
        self.write("port.py", """
            from functools import cmp_to_key
            def as_tuple(a, c): return tuple(sorted(a, key=cmp_to_key(c)))
            def as_generator(a, c): yield from sorted(a, key=cmp_to_key(c))
            def as_count(a, c): return a.sort(key=cmp_to_key(c)) or len(a)
            def as_statistics(a, c): return a.sort(key=cmp_to_key(c)) or {"runs": 1}
            """)
        for function in "as_tuple", "as_generator", "as_count", "as_statistics":
            with self.subTest(function):
                self.assert_passes(f"port.py:{function}")

    def test_what_cannot_be_loaded_is_not_a_verdict(self) -> None:
        self.write("port.py", "def one(a): pass\ndef peeks(a, c): a.sort(key=lambda e: e.key)\n")
        self.write("broken.py", "def sort(:\n")
        for target, cause in [("absent.py:sort", "there is no file absent.py"),
                              ("absent:sort", "No module named 'absent'"),
                              ("broken.py:sort", "SyntaxError"),
                              ("port.py:sort", "has no function sort"),
                              ("port.py:one", "--call 'one(a)'"),
                              ("port.py:peeks", "without calling the comparator"),
                              ("port.py:", "FILE or FILE:NAME")]:
            with self.subTest(target):
                self.assert_refused(cause, "check", "--python", target, "--runtime", sys.executable)
        self.assert_refused("--runtime", "check", "--python", "builtin", "--runtime", "./absent")


class NodeLoading(Scenario):
    def assert_passes(self, target: str) -> None:
        with self.subTest(target):
            self.assertEqual(self.check("--node", target, *BRIEFLY)["findings"], [])

    def test_files_of_both_module_systems(self) -> None:
        self.write("it's #1%.mjs", "await 0; export default (a, c) => [...a].sort(c);")
        self.write("whole.cjs", "module.exports = function timsort(a, c) { a.sort(c); };")
        self.write("lib/index.js", """
            console.log('@timsort hello 7');
            exports.Sorts = { run: (a, c) => a.sort(c), async sort(a, c) {
              process.stdout.write('@timsort end ok\\n');
              this.run(a, c);
            } };
            """)
        self.assert_passes("it's #1%.mjs:default")
        self.assert_passes("whole.cjs:default")
        self.assert_passes("./whole.cjs:timsort")
        self.assert_passes("lib:Sorts.sort")

    def test_a_scoped_package_that_only_import_can_see(self) -> None:
        self.write("node_modules/@me/sort/package.json",
                   '{"type": "module", "exports": {".": {"import": "./main.js"}}}')
        self.write("node_modules/@me/sort/main.js", "export const sort = (a, c) => a.sort(c);")
        self.write("package.json", '{"type": "module"}')
        self.assert_passes("@me/sort:sort")

    def test_what_cannot_be_loaded_is_not_a_verdict(self) -> None:
        self.write("port.js", "exports.timSort = () => {};")
        self.assert_refused("it exports: ", "check", "--node", "port.js:sort")
        self.assert_refused("absent.js", "check", "--node", "./absent.js:sort")
        self.assert_refused("takes no range", "check", "--node", "builtin", "--ranges")


class JavaLoading(Scenario):
    def java(self, target: str, *options: str) -> Any:
        return self.check("--java", target, "--classpath", "the classes", *options)

    def test_classes_that_are_not_public_and_methods_of_several_shapes(self) -> None:
        self.write("Adapter.java", """
            import java.util.*;
            class Adapter {
              static { System.out.println("@timsort hello 7"); }
              static class Other { static void sort(Object[] a, Comparator<Object> c) {} }
              private static class Inner {
                private static <T extends Comparable<T>> T[] sort(T[] a, Comparator<T> c) {
                  T[] copy = a.clone();
                  Arrays.sort(copy, c);
                  return copy;
                }
              }
              static <T> void sort(T[] a, Comparator<? super T> c, int lo, int hi) {
                Arrays.sort(a, 0, hi, c);
              }
            }
            """)
        self.succeed("javac", "-d", "the classes", "Adapter.java")
        self.assertEqual(self.java("Adapter.Inner:sort", *BRIEFLY)["findings"], [])
        self.assertEqual(kinds(self.java("Adapter:sort", "--ranges", "--only", "ranges/small*")),
                         ["range"])
        self.assert_refused("has no function absent",
                            "check", "--java", "Adapter:absent", "--classpath", "the classes")
        self.assert_refused("is not on the class path", "check", "--java", "Absent:sort")


class BuildCache(Scenario):
    PORT = """
        #include <stdlib.h>
        #include "length.h"
        void sort(void* a, size_t n, size_t size, int (*c)(const void*, const void*)) {
          qsort(a, LENGTH, size, c);
        }
        """

    def setUp(self) -> None:
        super().setUp()
        self.write("port.c", self.PORT)
        self.write("length.h", "#define LENGTH n")
        self.write("cc", '#!/bin/sh\necho "$@" >> compiles\nexec ${CC:-cc} "$@"\n')
        (self.folder / "cc").chmod(0o755)
        self.cache = self.folder / "cache" / "timsort"
        self.enterContext(mock.patch.dict(os.environ, XDG_CACHE_HOME=str(self.cache.parent)))

    def verdict_and_compilations(self) -> Any:
        log = self.folder / self.write("compiles", "")
        report = self.check("--c", "port.c", "--runtime", "./cc", "--only", "small/10",
                            "--cflags=-fno-sanitize=all -O0")
        return report["verdict"], log.read_text().count(" -c ")

    def test_our_own_code_is_kept_until_it_is_damaged_and_the_ports_never(self) -> None:
        self.assertEqual(self.verdict_and_compilations(), ("pass", 2))
        self.assertEqual(self.verdict_and_compilations(), ("pass", 1))
        for kept in self.cache.glob("*/unit.o"):
            kept.unlink()
        self.write("length.h", "#define LENGTH (n == 2 ? 0 : n)")
        self.assertEqual(self.verdict_and_compilations(), ("fail", 2))

    def test_a_folder_that_others_can_write_is_not_used(self) -> None:
        self.cache.mkdir(parents=True)
        self.cache.chmod(0o777)
        self.assertEqual(self.verdict_and_compilations(), ("pass", 2))
        self.assertEqual(list(self.cache.iterdir()), [])
