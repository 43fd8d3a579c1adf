"""What is judged is what the user gave: its sort, with all its arguments, whole and current."""
import os
import random
import sys

from harness import TIMSORT, Scenario, kinds

os.environ["TIMSORT_PYTHON"] = sys.executable

FEW = ["--only", "small/empty,small/?,small/???,shapes/*5,ranges/small*"]
KEY = "from functools import cmp_to_key as K\n"
C_HEAD = "#include <stdlib.h>\ntypedef int (*order)(const void*, const void*);\n"
CPP_HEAD = "#include <algorithm>\n#include <vector>\n"


class Judged(Scenario):
    def judge(self, name, source, *options):
        return self.check(self.write(name, source), *FEW, *options)

    def assert_fault(self, kind, name, source, *options, words="", call=None):
        with self.subTest(source):
            report = self.judge(name, source, *options)
            self.assertEqual(report["verdict"], "fail", report)
            found = [one for one in report["findings"] if kind in (None, one["kind"])]
            self.assertTrue(found, report["findings"])
            self.assertIn(words, found[0]["message"])
            if call:
                self.assertEqual(found[0]["call"], call)

    def assert_passes(self, name, source, *options):
        report = self.judge(name, source, *options)
        self.assertEqual((report["verdict"], kinds(report, "fault")), ("pass", []), report)
        return report

    def assert_replays(self, name, *options):
        """The report's own line shows the fault again."""
        text = self.call(TIMSORT, "check", name, *FEW, *options).stdout
        replay = text.split("Replay: timsort")[1].splitlines()[0]
        ended = self.call("sh", "-c", '"$0"' + replay, TIMSORT)
        self.assertEqual(ended.returncode, 1, replay + ended.stdout + ended.stderr)

    def assert_ignores_its_comparator(self, name, source, *options):
        self.assert_fault(None, name, source, *options, words="never calls its comparator")


class EveryArgumentInPython(Judged):
    def test_a_key_that_is_broken(self):
        self.assert_fault("crash", "a.py", """
            def timsort(a, key=None):
                a.sort(key=kee) if key else a.sort()""", words="kee")

    def test_a_comparator_or_a_key_that_is_ignored(self):
        self.assert_ignores_its_comparator("a.py", "def timsort(a, compare): a.sort()")
        self.assert_ignores_its_comparator("a.py", "def timsort(a, key=None): a.sort()")
        self.assert_ignores_its_comparator("a.py", "def timsort(a, cmp): a.sort()",
                                           "--call", "timsort(a, cmp)")
        self.assert_fault(None, "a.py", "def timsort(a, cmp): a.sort(key=lambda x: x + 0)")
        self.assert_fault(None, "a.py", "def timsort(a, key=None): a.sort(key=lambda x: x + 0)")

    def test_a_keyword_with_spaces_passes_no_key(self):
        self.assert_fault("stability", "a.py", "def timsort(a, key): return sorted(a[::-1])",
                          "--call", "timsort(a, key = None)")

    def test_bounds_need_no_flag(self):
        source = KEY + "def sort(a, cmp, lo, hi): a[:hi] = sorted(a[:hi], key=K(cmp))"
        self.assert_fault("range", "a.py", source)
        self.assert_passes("a.py", source, "--skip", "ranges")

    def test_reverse_must_keep_ties_in_order(self):
        source = "def timsort(a, key=None, reverse=False):\n    a.sort(key=key)\n"
        self.assert_fault("stability", "a.py", source + "    if reverse: a.reverse()",
                          call="timsort(a, key=key, reverse=True)")
        self.assert_replays("a.py")
        self.assert_passes("a.py", "def timsort(a, *, reverse=False): a.sort(reverse=reverse)")

    def test_what_is_not_evident_is_left_alone_and_named(self):
        report = self.assert_passes("a.py", """
            def timsort(a, on_step=None, order="asc", key="name"):
                if on_step: on_step(len(a))
                a.sort(reverse=order != "asc")""")
        self.assertEqual((report["call"], report["left_alone"]),
                         ("timsort(a)", ["on_step", "order", "key"]))

    def test_numbers_come_with_the_error_that_showed_the_need(self):
        report = self.assert_passes("a.py", "def timsort(a): a.sort(key=lambda x: x - 1)")
        self.assertIn("TypeError: unsupported operand", report["why_numbers"])


class TheWholeProgram(Judged):
    def test_a_helper_does_not_stand_in_for_the_sort(self):
        self.assert_fault("order", "a.py", KEY + """
def reference_sort(a, cmp): a.sort(key=K(cmp))
def timsort_with_comparator(a, cmp): a[1:] = sorted(a[1:], key=K(cmp))""")
        for entry in "timsort", "arrange":
            self.write("a.py", "def extend_run(a): a.sort()\n"
                       f"def {entry}(session, items): session.begin(); extend_run(items)")
            self.assert_refused("--python a.py:extend_run", "check", "a.py")
            self.assert_refused(f"'{entry}(<session>, a)'", "check", "a.py")

    def test_only_the_statement_that_fails_is_skipped(self):
        report = self.judge("a.py", """\
            class Sorter:
                def merge(self, a): a.sort()
                def sort(self, a): self.merge(a)
            def fast_merge(self, a): a[1:] = sorted(a[1:])
            Sorter.merge = fast_merge
            Sorter().sort(input().split())
            while True: pass""", "--timeout", "0.5")
        self.assertEqual(kinds(report, "fault"), ["order"])
        self.assertEqual([one["line"] for one in report["skipped_statements"]], [6, 7])
        report = self.judge("a.js", """\
            class Sorter {
              merge(a, cmp) { a.sort(cmp); }
              sort(a, cmp) { this.merge(a, cmp); }
            }
            const text = JSON.parse(
              require('fs').readFileSync(0, 'utf8'));
            Sorter.prototype.merge = (a, cmp) => { a.push(...a.splice(1).sort(cmp)); };
            for (const b = Buffer.alloc(1); b[0] !== 10;) require('fs').readSync(0, b);
            """, "--timeout", "1")
        self.assertEqual(kinds(report, "fault"), ["order"])
        self.assertEqual([one["line"] for one in report["skipped_statements"]], [5, 8])

    def test_a_sort_that_needs_a_skipped_statement_is_not_blamed(self):
        self.write("a.py", "import absent\ndef timsort(a):\n    a.sort()\n"
                   "    if len(a) > 999: absent.log()")
        self.assert_refused("No module named 'absent'", "check", "a.py")
        self.write("a.js", "const RUN = Engine.run;\nfunction timsort(a) { a.length > RUN; }")
        self.assert_refused("Engine is not defined.\nIf the file counts on", "check", "a.js")

    def test_a_port_that_always_throws_is_told_where(self):
        self.write("a.py", "def timsort(a):\n    a[len(a) / 2]")
        self.assert_refused("the port throws on every input", "check", "a.py")
        self.assert_refused("(a.py:2)", "check", "a.py")

    def test_a_class_whose_sort_has_another_name(self):
        self.write("a.py", """
            class TimSort:
                def __init__(self, array, settings): self.array = array
                def algorithm(self): self.array.sort()
            def powersort(a): a.sort()""")
        self.assert_refused("--python a.py:powersort", "check", "a.py")
        self.write("a.py", """
            class TimSort:
                def __init__(self, array): self.array = array
                def algorithm(self): self.array.sort()""")
        self.assert_refused("that sorts:\n  --python a.py:TimSort.algorithm", "check", "a.py")

    def test_an_old_pyc_file_is_not_judged(self):
        self.write("steps.py", "START = 0")
        self.succeed(sys.executable, "-m", "py_compile", "steps.py")
        stamp = os.stat(self.folder / "steps.py")
        self.write("steps.py", "START = 1")
        os.utime(self.folder / "steps.py", ns=(stamp.st_atime_ns, stamp.st_mtime_ns))
        self.assert_fault("order", "a.py", """
            from steps import START
            def timsort(a): a[START:] = sorted(a[START:])""")

    def test_a_bare_file_is_a_port_and_after_dashes_a_command(self):
        self.write("a.py", "def timsort(a): a.sort()")
        self.assert_refused("cannot start 'a.py'", "check", "--", "a.py")
        self.assert_refused("timsort adapter go", "check", self.write("a.go", ""))
        self.assert_refused("name one port", "check", "a.py", "a.go")


class EveryArgumentInJavaScript(Judged):
    def test_a_comparator_that_is_ignored(self):
        source = "exports.timsort = (items, compare) => { items.sort((x, y) => x < y ? -1 : 0); };"
        self.assert_ignores_its_comparator("a.js", source)
        self.assert_ignores_its_comparator("a.js", source, "--call", "timsort(a, cmp)")

    def test_a_default_comparator_is_tried_too(self):
        source = "exports.sort = (a, compare) => a.sort(compare || %s);"
        self.assert_fault("stability", "a.js", source % "((x, y) => x <= y ? -1 : 1)",
                          call="sort(a)")
        report = self.assert_passes("a.js", source % "undefined")
        self.assertEqual(report["call"], "sort(a, cmp)")

    def test_a_default_comparator_that_is_not_defined(self):
        self.assert_fault("crash", "a.js", "exports.sort = (a, cmp) => a.sort(cmp || ascending);",
                          words="ascending", call="sort(a)")

    def test_a_call_that_the_port_may_not_mean_to_serve_is_named_and_not_blamed(self):
        source = "exports.sort = (a, cmp) => { if (!cmp) %s; return a.sort(cmp); };"
        for without, said in (("return a.reverse()", r"^sort\(a\), .*guess$"),
                              ("throw new Error('say how')", r"^sort\(a\), .*say how")):
            report = self.assert_passes("a.js", source % without)
            self.assertEqual(report["other_calls"], [])
            self.assertRegex(report["left_alone"][0], said)

    def test_a_bound_that_is_only_compared_is_not_optional(self):
        report = self.assert_passes("a.js", """
            exports.sort = (a, lo, hi) => {
              if (hi - lo < 2 || (lo < hi && !a)) return;
              a.splice(lo, hi - lo, ...a.slice(lo, hi).sort((x, y) => x - y));
            };""")
        self.assertEqual(report["other_calls"], [])

    def test_ranges_says_what_nameless_arguments_are(self):
        self.assert_fault("range", "a.js", """
            exports.sort = (...all) => {
              all[0].unshift(...all[0].splice(0, all[3]).sort(all[1]));
            };""", "--ranges")

    def test_an_empty_result_is_not_taken_for_a_list_of_steps(self):
        self.assert_fault("permutation", "a.js", """
            exports.sort = (a, cmp) => { if (a.length === 1) return []; a.sort(cmp); };""")

    def test_a_key_that_is_ignored_and_options_that_are_no_key(self):
        self.assert_fault(None, "a.js", "exports.sort = (a, key) => a.sort((x, y) => x - y);")
        report = self.assert_passes("a.js", """
            exports.sort = (a, { order = (x, y) => x - y } = {}) => a.sort(order);""")
        self.assertEqual(report["call"], "sort(a)")

    def test_equality_is_named_as_a_cause(self):
        self.assert_fault("stability", "a.js", """
            exports.sort = (a) => a.sort((x, y) => y < x || y === x ? 1 : -1);""", words="===")


class OneBrokenWayIn(Judged):
    """Signatures are drawn at random. Each port is sound but for one way in."""
    ports, seed = 6, 1

    def python_port(self, draw):
        parameters = [draw.choice([f"{name}=None" for name in names]) for names in
                      [("cmp", "compare", "comparator", "key", "key_func")] if draw.random() < 0.8]
        order = parameters[0].split("=")[0] if parameters else None
        ways = ["bare"] + ["order"] * bool(order)
        lo, hi = draw.choice([("lo", "hi"), ("start", "end"), ("left", "right")])
        if draw.random() < 0.6:
            ways.append("bounds")
            parameters.insert(draw.randrange(len(parameters) + 1), f"{lo}=0, {hi}=None")
        if draw.random() < 0.6:
            ways.append("reverse")
            parameters.append("reverse=False")
        broken = draw.choice(ways)
        key = "None" if not order else order if "key" in order else f"{order} and K({order})"
        is_hit = {"bare": f"not {order}", "order": order, "bounds": lo, "reverse": "reverse"}
        slip = draw.choice(["part.reverse()", "part[:1] = part[-1:]", "raise ValueError"])
        array = draw.choice(["a", "items", "xs"])
        return KEY + f"{lo}, {hi}, reverse = 0, None, False\n" + f"""
def timsort({", ".join([array, *parameters])}):
    part = sorted({array}[{lo}:{hi}], key={key}, reverse=reverse)
    if len(part) > 2 and ({is_hit[broken]}) and BROKEN: {slip}
    {array}[{lo}:{hi}] = part
"""

    def javascript_port(self, draw):
        bounds = draw.choice(["", ", lo = 0, hi = a.length"])
        default = draw.choice([" = natural", ""])
        hit = draw.choice(["cmp === natural", "cmp !== natural"] + ["lo > 0"] * bool(bounds))
        slip = draw.choice(["part.reverse()", "part[0] = part[1]", "throw new Error()"])
        return f"""
            const natural = (x, y) => x - y;
            exports.timsort = function (a, cmp{default}{bounds}) {{
              {"" if default else "cmp = cmp || natural;"}
              {"" if bounds else "const lo = 0, hi = a.length;"}
              const part = a.slice(lo, hi).sort(cmp);
              if (part.length > 2 && {hit} && BROKEN) {slip};
              part.forEach((item, at) => (a[lo + at] = item));
            }};"""

    def test_none_passes_and_each_sound_twin_does(self):
        draw = random.Random(self.seed)
        for index in range(self.ports):
            name, source, words = ("a.py", self.python_port(draw), ("True", "False")) \
                if index % 3 else ("a.js", self.javascript_port(draw), ("true", "false"))
            self.assert_fault(None, name, source.replace("BROKEN", words[0]))
            with self.subTest(source):
                self.assert_passes(name, source.replace("BROKEN", words[1]))


class SlowOneBrokenWayIn(OneBrokenWayIn):
    ports, seed = 21, 2


class SlowEveryArgumentInC(Judged):
    def test_a_comparator_that_is_ignored(self):
        self.assert_ignores_its_comparator("a.c", C_HEAD + """
            static int by_value(const void* x, const void* y) { return *(int*)x - *(int*)y; }
            void timsort(int* a, size_t n, int (*cmp)(int, int)) { qsort(a, n, 4, by_value); }""")

    def test_a_look_at_the_integers_is_not_blamed(self):
        report = self.assert_passes("a.c", """
            #include <limits.h>
            void timsort(int* a, int n, int (*cmp)(int, int)) {
              for (int i = 1; i < n; i++) {
                if (a[i - 1] <= a[i] || cmp(a[i], INT_MAX) > 0) continue;
                for (int j = i, x = a[i]; j > 0 && cmp(x, a[j - 1]) < 0; a[--j] = x)
                  a[j] = a[j - 1];
              }
            }""", "--skip", "shapes")
        self.assertEqual(report["properties"]["stability"]["status"], "held")

    def test_narrow_numbers(self):
        source = """
            void sort(%s* a, int n) {
              for (int i = 1; i < n; i++)
                for (int j = i; j > %d && a[j] < a[j - 1]; j--) {
                  __typeof__(*a) x = a[j]; a[j] = a[j - 1]; a[j - 1] = x;
                }
            }"""
        for number in "float", "short", "unsigned char":
            self.assert_passes("a.c", source % (number, 0), "--numbers")
            self.assert_fault("order", "a.c", source % (number, 1))

    def test_bounds(self):
        self.assert_fault("range", "a.c", C_HEAD + """
            void sort(void* a, int lo, int hi, size_t size, order cmp) { qsort(a, hi, size, cmp); }
            """)

    def test_a_comparator_that_answers_with_an_enum(self):
        self.write("a.c", """
            typedef enum { ABOVE, BELOW, SAME } answer;
            void timsort(void* a, int n, int size, answer (*compare)(void*, void*)) {}""")
        self.assert_refused("--call 'timsort(a, n, size, <compare>)'", "check", "a.c")

    def test_a_comparator_that_answers_with_a_bool_of_the_files_own(self):
        report = self.assert_passes("a.c", """
            typedef enum { false, true } bool;
            void sort(int* a, int n, bool (*before)(int, int)) {
              for (int i = 1; i < n; i++)
                for (int j = i, x = a[i]; j > 0 && before(x, a[j - 1]); a[--j] = x) a[j] = a[j - 1];
            }""", "--skip", "shapes")
        self.assertEqual(report["call"], "sort(a, n, less_values)")

    def test_no_old_build_is_judged(self):
        self.write("lib.c", C_HEAD + "int first(void) { return FIRST; }")
        source = C_HEAD + """
            int first(void);
            void sort(char* a, size_t n, size_t size, order cmp) {
              if (n > 0) qsort(a + first() * size, n - first(), size, cmp);
            }"""
        self.write("a/a.c", source + "\n#define LENGTH n")
        given = ["a/a.c", *FEW, "--call", "sort((char*)a, LENGTH, size, cmp)",
                 "--cflags=-L. -l:x.a"]
        for first, length, verdict in (0, "n", "pass"), (1, "n", "fail"), (0, "n / 2", "fail"):
            self.write("a/a.c", f"{source}\n#define LENGTH {length}")
            self.succeed("cc", f"-DFIRST={first}", "-c", "lib.c")
            self.succeed("ar", "rc", "x.a", "lib.o")
            self.assertEqual(self.check(*given)["verdict"], verdict)

    def test_scratch_that_is_never_freed(self):
        source = C_HEAD + """
            void* volatile scratch;
            void sort(void* a, size_t n, size_t size, order cmp) {
              %s; qsort(a, n, size, cmp);
            }"""
        self.assertIn("leak", kinds(self.judge("a.c", source % "scratch = malloc(n * size + 1)")))
        kept = source % "if (!scratch) scratch = malloc(999)"
        self.assertNotIn("leak", kinds(self.judge("a.c", kept)))

    def test_a_compiler_in_another_language(self):
        self.write("cc", '#!/bin/sh\n[ "$LC_ALL" = C ] && exec cc "$@"\n'
                   'cc "$@" 2>/dev/null || { echo "Fehler: nicht deklariert" >&2; exit 1; }\n')
        (self.folder / "cc").chmod(0o755)
        self.assert_passes("a.c", """
            void sort(void* a, size_t n, size_t size, int (*c)(const void*, const void*)) {
              qsort(a, n, size, c);
            }""", "--runtime", "./cc")


class SlowEveryArgumentInCpp(Judged):
    def test_a_comparator_that_is_ignored(self):
        self.assert_ignores_its_comparator("a.hpp", CPP_HEAD + """
            template <class I, class C> void s(I f, I l, C c) { std::stable_sort(f, l); }""")

    def test_a_broken_overload_beside_a_sound_lambda(self):
        self.assert_passes("a.hpp", CPP_HEAD + """
            auto timsort = [](auto first, auto last, auto less) {
              std::stable_sort(first, last, less);
            };""")
        self.assert_fault("order", "a.h", CPP_HEAD + """
            template <class It, class Less> void timsort(It first, It last, Less less) {
              std::stable_sort(first, last, less);
            }
            template <class T> void timsort(std::vector<T>& v) {
              if (!v.empty()) std::stable_sort(v.begin() + 1, v.end());
            }""", call="timsort(a)")

    def test_overloads_that_differ_only_in_their_numbers(self):
        self.assert_fault("order", "a.cpp", CPP_HEAD + """
            class TimSort {
              int depth_;
             public:
              TimSort() : depth_{0} {}
             public:
              void sort(std::vector<int>& v) { std::sort(v.begin(), v.end()); }
              void sort(std::vector<double>& v) { std::sort(v.rbegin(), v.rend()); }
            };""")
        self.assert_replays("a.cpp")

    def test_numbers_come_with_the_error_that_showed_the_need(self):
        report = self.assert_passes("a.hpp", CPP_HEAD + """
            template <class T> void timsort(std::vector<T>& v) {
              static_assert(std::is_arithmetic_v<T>, "numbers only, please");
              std::sort(v.begin(), v.end());
            }""")
        self.assertIn("numbers only, please", report["why_numbers"])

    def test_refusals_give_the_next_step(self):
        self.write("a.hpp", "inline void sort(int* a, int n) { project::log(n); }")
        self.assert_refused("-include HEADER", "check", "a.hpp")
        self.assert_refused("-std=c++11 cannot be obeyed", "check", "a.hpp", "--cflags=-std=c++11")


class SlowEveryArgumentInJava(Judged):
    SORT = "public static <T> void sort(T[] a, Comparator<T> c) { Arrays.sort(a%s); }"

    def java(self, members, name="Sorts"):
        return f"import java.util.*;\npublic class {name} {{ {members} }}"

    def test_a_comparator_that_is_ignored(self):
        self.assert_ignores_its_comparator("Sorts.java", self.java(self.SORT % ""))

    def test_a_broken_overload_for_lists(self):
        self.assert_fault("order", "Sorts.java", self.java(self.SORT % ", c" + """
            public static <T> void sort(List<T> a, Comparator<T> c) { a.sort(c.reversed()); }"""))
        self.assert_replays("Sorts.java")

    def test_narrow_numbers(self):
        report = self.assert_passes("Sorts.java", self.java("""
            public static void sort(short[] a) { Arrays.sort(a); }
            public static void sort(char[] a) { Arrays.sort(a); }
            public static void sort(List<Float> a) { Collections.sort(a); }"""))
        self.assertEqual(len(report["other_calls"]), 2)

    def test_a_sort_that_takes_no_array(self):
        self.write("Sorter.java", """
            public abstract class Sorter {
              protected abstract int compare(int i, int j);
              public void sort(int from, int to) { compare(from, to); }
              public static void exchange(int[] a, int i, int j) { a[i] = a[j]; }
            }""")
        for target in "Sorter.java", "Sorter.java:sort":
            self.assert_refused("sort takes no array", "check", target)

    def test_a_module_an_accent_and_a_name_that_starts_with_new(self):
        self.write("tri\u00e9/module-info.java", "module sorts { requires absent; }")
        source = "package p;" + self.java(self.SORT % ", c", "newTimSort")
        file = self.write("tri\u00e9/p/newTimSort.java", source)
        self.succeed("env", "-u", "LANG", "-u", "LC_ALL", "-u", "LC_CTYPE",
                     TIMSORT, "check", file, *FEW)

    def test_a_file_that_needs_its_project(self):
        self.write("Sorts.java", "import org.example.Base;\nclass Sorts extends Base {}")
        self.assert_refused("--classpath", "check", "Sorts.java")
