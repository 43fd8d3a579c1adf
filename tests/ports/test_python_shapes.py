"""Python ports as people write them, each checked with no wrapper."""
import os
import sys

import shapes
from harness import kinds

os.environ["TIMSORT_PYTHON"] = sys.executable

# Natural runs, merged in pairs. `before(x, y)` is how a port asks for x < y.
CORE = """
    def merge(a, lo, mid, hi, before):
        left, right = a[lo:mid], a[mid:hi]
        i = j = 0
        for k in range(lo, hi):
            if i == len(left) or (j < len(right) and before(right[j], left[i])):
                a[k], j = right[j], j + 1
            else:
                a[k], i = left[i], i + 1

    def merge_runs(a, lo, hi, before=lambda x, y: x < y):
        ends = [lo] + [i for i in range(lo + 1, hi) if before(a[i], a[i - 1])] + [hi]
        while len(ends) > 2:
            for i in range(0, len(ends) - 2, 2):
                merge(a, ends[i], ends[i + 1], ends[i + 2], before)
            ends = ends[:-1:2] + [hi]
        return a
    """


class PythonPorts(shapes.Shapes):
    option, file = "--python", "tim_sort.py"
    sound, faulty = "j < len(right) and", "j < len(right) - 1 and"

    def twins(self, call, front, **how):
        self.assert_twins(call, CORE, front, **how)


class PythonShapes(PythonPorts):
    def test_orders(self):
        self.twins("tim_sort(a)", "def tim_sort(arr): merge_runs(arr, 0, len(arr))")
        self.twins("timsort(a)", """
            def timsort(xs, verbose=False, size=32):
                return merge_runs(list(xs), 0, len(xs), lambda x, y: not y <= x)""")
        self.twins("sort(a, cmp)",
                   "def sort(v, f): merge_runs(v, 0, len(v), lambda x, y: f(x, y) < 0)")
        self.twins("sort(a, less)", "def sort(v, f): merge_runs(v, 0, len(v), f)", name=":sort")
        self.twins("sort(cmp, a)",
                   "def sort(cmp, lst): merge_runs(lst, 0, len(lst), lambda x, y: cmp(y, x) > 0)")
        self.twins("timsort(a, key=key)", """
            def timsort(data, verbose=False, key=lambda x: x):
                merge_runs(data, 0, len(data), lambda x, y: key(x) < key(y))""", name=":timsort")

    def test_a_boolean_comparator_whose_sign_matters_by_accident(self):
        self.faulty = "j < len(right) - (hi > 32) and"
        self.twins("sort(a, less)", """
            def sort(v, comp):
                falls = len(v) > 1 and bool(comp(v[1], v[0]))
                if falls and all(falls == comp(y, x) for x, y in zip(v, v[1:])):
                    v.reverse()
                merge_runs(v, 0, len(v), comp)""")

    def test_no_call_goes_around_a_fault(self):
        for kind, source in [
            ("order", "def sort(a, c): a[:] = sorted(a, key=K(c), reverse=True)"),
            ("order", "def sort(a, cmp=None): a.sort(key=cmp and K(cmp), reverse=bool(cmp))"),
            ("order", "def sort(a, cmp): a.sort(key=K(lambda x, y: -(cmp(x, y) > 0)))"),
            ("order", "def sort(a, size=2): a[:size] = sorted(a[:size])"),
            ("order", "def sort(a, n): a[:n - 1] = sorted(a[:n - 1])"),
            ("order", "def sort(a): sorted(a)"),
            ("stability", "def sort(a): return sorted(a[::-1])"),
            ("permutation", "def sort(a): a.sort(); return a if len(a) != 1 else []"),
            ("permutation", "def sort(a): a.sort(); return []"),
            ("crash", "def sort(a): a.sort(); raise ValueError"),
        ]:
            with self.subTest(source):
                report = self.verdict("from functools import cmp_to_key as K\n" + source)
                self.assertIn(kind, kinds(report, "fault"))

    def test_what_cannot_be_called_is_not_a_fault(self):
        for cause, source in [
            ("--python tim_sort.py --call 'timsort(a, <heap>, <log>)'",
             "def timsort(items, heap, log, *, verbose=0): heap.push(items)"),
            ("timsort(a, n)\n      AttributeError",
             "def timsort(a, screen): a.sort(); screen.draw(a)"),
            ("timsort(a)\n      left the array as it was", "def timsort(a): pass"),
            ("name one:\n  --python tim_sort.py:timsort_v1\n  --python tim_sort.py:timsort_v2",
             "def timsort_v1(a): a.sort()\ndef timsort_v2(a): a.sort()"),
            ('tim_sort.py", line 2', "def timsort(a): a.sort()\nimport absent"),
            ("no function that looks like a sort", "RUN = 32"),
        ]:
            with self.subTest(source):
                self.assert_refused(cause, "check", "--python", self.write(self.file, source))
        self.write(self.file, "def timsort(a): a.sort()")
        self.assert_refused("NameError", "check", "--python", self.file, "--call", "tim(a)")
        self.assert_refused("SyntaxError", "check", "--python", self.file, "--call", "timsort(a")


class SlowPythonShapes(PythonPorts):
    def test_extents(self):
        self.twins("timSort(a, n)", "def timSort(v, m): merge_runs(v, 0, m)", name=":timSort")
        self.twins("timsort(a, lo, hi)", "def timsort(v, p, q): merge_runs(v, p, q)")
        self.twins("timsort(a, lo, hi - 1)", "def timsort(v, l, r): merge_runs(v, l, r + 1)")
        self.twins("timsort(a, 32)", "def timsort(v, min_run): merge_runs(v, 0, len(v))")
        self.twins("sort(a, lo, hi - 1, cmp)", """
            def sort(v, left, right, c): merge_runs(v, left, right + 1, lambda x, y: c(x, y) < 0)
            """, name=":sort", options=["--ranges"])

    def test_classes(self):
        holder = """
            class TimSort:
                def __init__(self, items): self.runs, self.items = [], {}
                def _merge_all(self): merge_runs(self.items, 0, len(self.items))
                def run(self): self._merge_all()
            """
        self.twins("TimSort(a).run()", holder.format("items"))
        self.twins("s = TimSort(a); s.run(); held(s)", holder.format("list(items)"))
        self.twins("TimSort(a).sort(a)", """
            class TimSort:
                def __init__(self, data): self.size = len(data)
                def sort(self, data): merge_runs(data, 0, self.size)
            """)
        self.twins("Sorter(less).sort(a)", """
            class Sorter:
                def __init__(self, less_than): self.less = less_than
                def sort(self, a): return merge_runs(a[:], 0, len(a), self.less)
            """, name=":Sorter.sort")

    def test_results(self):
        self.twins("timsort(a)", "def timsort(a): yield from merge_runs(a[:], 0, len(a))")
        self.twins("steps(timsort(a))", """
            def timsort(a):
                if len(a) > 1: yield merge_runs(a, 0, len(a)), 'merged'""")
        self.twins("held(timsort(a))", "def timsort(a): return merge_runs(a[:], 0, len(a)), 0")
        self.twins("timsort(a)", """
            import asyncio
            async def timsort(a):
                await asyncio.sleep(0)
                return merge_runs(a[:], 0, len(a))""")

    def test_numbers(self):
        self.twins("timsort(a)", """
            def timsort(a): merge_runs(a, 0, len(a), lambda x, y: x - y < 0)""", numbers=True)
        self.twins("timsort(a)", "def timsort(a): merge_runs(a, 0, len(a))",
                   options=["--numbers"], numbers=True)

    def test_a_demo_at_the_foot(self):
        for demo in ["assert timsort([3, 1, 2]) == [1, 2, 3]; exit()",
                     "numbers = input().split()\nprint(timsort(numbers))",
                     "import absent_plotter\nabsent_plotter.plot(timsort([2, 1]))"]:
            self.twins("timsort(a)", "def timsort(a): return merge_runs(a, FIRST, len(a))\n"
                       f"FIRST = 0\n{demo}\n")

    def test_a_call_of_the_users(self):
        call = "merge_runs(a, lo, hi, before=less)"
        self.twins(call, "", options=["--call", call])
