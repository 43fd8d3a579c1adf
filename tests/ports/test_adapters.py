"""Each adapter that `timsort adapter` prints is built and run, and has a fault put in to find."""
import os
import re
import struct
import subprocess
import sys
from typing import List

from harness import HERE, ROOT, TIMSORT, Scenario, kinds

CC = os.environ.get("CC", "cc")
CXX = os.environ.get("CXX", "c++")

# Every part of the protocol, and few cases.
SAMPLE = ["--only", "small/???,small/empty,shapes/*5,ranges/small*,magnitudes,reentrancy",
          "--only", "throwing/*1,lying/*1"]


class PrintedAdapters(Scenario):
    def save(self, language: str, name: str, old: str = "", new: str = "") -> str:
        source = self.succeed(TIMSORT, "adapter", language)
        self.assertIn(old, source)
        return self.write(name, source.replace(old, new, 1))

    def assert_works(self, *command: str) -> None:
        report = self.check(*SAMPLE, "--", *command)
        self.assertEqual(kinds(report, "fault"), [])
        self.assertGreater(report["cases"], 100)
        self.assert_answers_the_recorded_requests(*command)

    def assert_answers_the_recorded_requests(self, *command: str) -> None:
        """All but the calls, which are each sort's own."""
        lines = (HERE / "fixtures" / "protocol-1.txt").read_text().splitlines()
        requests = [line[2:] + "\n" for line in lines if line.startswith("> ")][:2]
        replies = self.call(*command, stdin="".join(requests)).stdout.splitlines()
        recorded = [line[2:] for line in lines if line.startswith("< ")]

        def orders(replies: List[str]) -> List[List[str]]:
            return [line.split() for line in replies if re.match("@timsort (order|end)", line)]

        self.assertEqual(orders(replies), orders(recorded)[:4])

    def assert_speaks_in_bytes_and_runs(self, *command: str) -> None:
        requests = (b"binary\nsort 3 0 3 99 0 -1 0 1 . #3\n" + struct.pack("<3i", 30, -10, 10)
                    + b"runs 999 3 2 4\n")
        replies = subprocess.run(command, cwd=self.folder, input=requests, capture_output=True)
        self.assertIn(b"order #3\n" + struct.pack("<3i", 1, 2, 0) + b"@timsort", replies.stdout)
        self.assertTrue(replies.stdout.endswith(b"sorted 9 9\n@timsort end ok\n"), replies.stdout)

    def test_python(self) -> None:
        self.assert_works(sys.executable, self.save("python", "adapter.py"))
        self.assert_speaks_in_bytes_and_runs(sys.executable, "adapter.py")

    def test_node_as_both_kinds_of_module(self) -> None:
        self.assert_works("node", self.save("node", "adapter.cjs"))
        self.assert_answers_the_recorded_requests("node", self.save("node", "adapter.mjs"))
        self.assert_speaks_in_bytes_and_runs("node", "adapter.mjs")

    def test_java(self) -> None:
        self.succeed("javac", self.save("java", "Adapter.java"))
        self.assert_works("java", "-cp", ".", "Adapter")
        self.assert_speaks_in_bytes_and_runs("java", "-cp", ".", "Adapter")
        ended = self.call("java", "-Xmx16m", "-cp", ".", "Adapter", stdin="runs 99 50000000\n")
        self.assertIn("sorted 0 0\n@timsort end memory", ended.stdout)

    def test_c_around_our_own_library(self) -> None:
        self.succeed(CC, "-std=c99", "-Wall", "-Wextra", "-Werror", self.save("c", "plain.c"))
        self.assert_answers_the_recorded_requests("./a.out")
        self.assert_speaks_in_bytes_and_runs("./a.out")
        self.write("port.h", """
            #include <timsort/timsort.h>
            static int through(const void* x, const void* y, void* compare) {
              return (*(int (**)(const void*, const void*))compare)(x, y);
            }
            """)
        self.save("c", "adapter.c", "qsort(a + lo, hi - lo, size, cmp);",
                  "timsort_sort_array(a + lo, hi - lo, size, through, &cmp, 0);")
        library = [ROOT / "src/include/timsort/kernel/timsort_kernel.c",
                   *(ROOT / "src/front").glob("*.c")]
        self.succeed(CC, "-include", "port.h", f"-I{ROOT}/src/include", "adapter.c",
                     *map(str, library))
        report = self.check(*SAMPLE, "--expect", "cpython-2.7", "--", "./a.out")
        self.assertEqual(report["findings"], [])

    def test_cpp_notices_a_use_after_move(self) -> None:
        self.succeed(CXX, "-std=c++17", "-Wall", "-Wextra", "-Werror", self.save("cpp", "a.cpp"))
        self.assert_works("./a.out")
        # With ints, the element that was moved from would still hold its value.
        self.save("cpp", "a.cpp", "std::stable_sort(first, last, less);",
                  "std::stable_sort(first, last, less);"
                  "if (last - first > 2) { auto taken = std::move(first[1]); }")
        self.succeed(CXX, "-std=c++17", "a.cpp")
        report = self.check("--only", "small", "--", "./a.out")
        self.assertEqual((kinds(report), report["findings"][0]["length"]), (["permutation"], 3))

    def test_a_call_is_put_in_place(self) -> None:
        for language, file, call, build, command in [
            ("python", "a.py", "a[:lo] + sorted(a[lo:], key=key)[:hi - lo] + a[hi:]", [],
             [sys.executable, "a.py"]),
            ("node", "a.js", "(a.splice(0, hi, ...a.slice(0, hi).sort(cmp)), void lo)", [],
             ["node", "a.js"]),
            ("java", "Adapter.java", "Arrays.sort(a, lo * 0, hi, cmp)", ["javac"],
             ["java", "-cp", ".", "Adapter"]),
            ("c", "a.c", "qsort(a + lo * 0, hi, size, cmp)", [CC], ["./a.out"]),
        ]:
            with self.subTest(language):
                self.write(file, self.succeed(TIMSORT, "adapter", language, "--call", call))
                if build:
                    self.succeed(*build, file)
                report = self.check("--only", "ranges/small*,small/???", "--", *command)
                self.assertEqual(kinds(report), ["range"])

    def test_an_unknown_language(self) -> None:
        self.assert_refused("c, cpp, rust, go, csharp, python, node, java", "adapter", "cobol")
