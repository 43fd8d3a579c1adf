"""In each hosted language, a three-run port is found and its four-run twin is held."""
import os
import sys

from harness import HERE, PURE, ROOT, Scenario, kinds

os.environ["TIMSORT_PYTHON"] = sys.executable

STACK = ["--only", "invariants,small/???"]
BODY = (HERE / "fixtures" / "timsort_body.inc").read_text()
WITH_ROOM = "ITEM* left = malloc(n * sizeof *a + 1);\n" + BODY + "free(left);\n"


class Twins(Scenario):
    def assert_twins(self, three, four):
        report = self.check(*three, *STACK)
        self.assertEqual((kinds(report, "fault"), report["rule"]), (["stack-invariant"], "three"))
        report = self.check(*four, *STACK)
        self.assertEqual((kinds(report, "fault"), report["rule"]), ([], "four"))
        for held in "stack", "stability":
            self.assertEqual(report["properties"][held]["status"], "held")

    def assert_native_twins(self, name, source, flags=""):
        port = [self.write(name, source), f"--cflags={flags} -DNDEBUG"]
        self.assert_twins([*port, "--cflags=-DTHREE_RUNS"], port)

    def assert_java_twins(self, **words):
        source = (HERE / "fixtures" / "TimSort.java.txt").read_text()
        for word, meaning in words.items():
            source = source.replace(word, meaning)
        self.assert_twins([self.write("three/TimSort.java", source.replace("FOUR_RUNS", "false"))],
                          [self.write("four/TimSort.java", source.replace("FOUR_RUNS", "true"))])


class StackBugInScripts(Twins):
    def test_python(self):
        self.assert_twins([f"{PURE}:three_run_sort"], [f"{PURE}:sorted_copy"])

    def test_javascript(self):
        zoo = ROOT / "tests" / "zoo"
        self.assert_twins([f"{zoo}/index.js:threeRun"], [f"{zoo}/timsort.js"])

    def test_javascript_that_needs_a_typed_array(self):
        front = """
            const zoo = require(%r);
            exports.timsort = (array, compare) => {
              const copy = [...array.subarray(0)];
              (%s)(copy, compare, 0, copy.length);
              array.set(copy);
            };"""
        zoo = str(ROOT / "tests" / "zoo" / "index.js")
        self.assert_twins([self.write("three.js", front % (zoo, "zoo.threeRun"))],
                          [self.write("four.js", front % (zoo, "zoo.unchanged"))])


class StackBugInC(Twins):
    def test_integers_with_a_comparator(self):
        self.assert_native_twins("port.c", "#include <stdlib.h>\n#define ITEM int\n"
                                 "void timsort(int* a, size_t n, int (*COMPARE)(int, int)) {\n"
                                 + WITH_ROOM + "}")

    def test_a_header_that_macros_instantiate(self):
        self.assert_native_twins("sort.h", "#include <stdlib.h>\n#include <stdint.h>\n"
                                 "#define NAME(x) my_##x\n"
                                 "static void NAME(tim_sort)(ITEM* a, const size_t n) {\n"
                                 + WITH_ROOM + "}", "-DITEM=int64_t -DCOMPARE=TIMSORT_CMP")


class SlowStackBug(Twins):
    def test_c_on_any_element(self):
        self.assert_native_twins("port.c", """
            #include <stdlib.h>
            typedef struct { char bytes[16]; } ITEM;
            #define COMPARE(x, y) compare(&(x), &(y))
            void timsort(void* base, size_t n, size_t size,
                         int (*compare)(const void*, const void*)) {
              ITEM* a = base;
              if (size != sizeof *a) abort();
            """ + WITH_ROOM + "}")

    def test_cpp(self):
        self.assert_native_twins("port.hpp", """
            #include <vector>
            #define COMPARE(x, y) (less(x, y) ? -1 : 0)
            template <class ITEM, class Less> void timsort(std::vector<ITEM>& a, Less less) {
              const size_t n = a.size();
              std::vector<ITEM> left(n);
            """ + BODY + "}")

    def test_cpp_integers_with_a_comparator(self):
        self.assert_native_twins("port.cpp", """
            #include <functional>
            #include <vector>
            using ITEM = short;
            void timsort(std::vector<ITEM>& a, std::function<int(ITEM, ITEM)> COMPARE) {
              const size_t n = a.size();
              std::vector<ITEM> left(n);
            """ + BODY + "}")

    def test_java(self):
        self.assert_java_twins(GENERIC="<T>", ITEM="T", ORDER="Comparator<? super T>")

    def test_java_integers_with_a_comparator(self):
        self.assert_java_twins(GENERIC="", ITEM="int", ORDER="IntOrder")
