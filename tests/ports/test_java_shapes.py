"""Java ports as people write them, each checked with no wrapper."""
import os
from unittest import mock

import shapes
from harness import BRIEFLY

CORE = """
    import java.util.*;
    import java.util.function.*;
    class Runs {
      static <T> void merge(List<T> a, int lo, int mid, int hi, BiPredicate<T, T> before) {
        List<T> left = new ArrayList<>(a.subList(lo, mid));
        List<T> right = new ArrayList<>(a.subList(mid, hi));
        for (int i = 0, j = 0, k = lo; k < hi; k++) {
          boolean takesRight =
              i == left.size() || (j < right.size() && before.test(right.get(j), left.get(i)));
          a.set(k, takesRight ? right.get(j++) : left.get(i++));
        }
      }
      static <T> List<T> mergeAll(List<T> a, int lo, int hi, BiPredicate<T, T> before) {
        List<Integer> ends = new ArrayList<>(List.of(lo, hi));
        for (int i = lo + 1; i < hi; i++) {
          if (before.test(a.get(i), a.get(i - 1))) ends.add(ends.size() - 1, i);
        }
        while (ends.size() > 2) {
          for (int i = 0; i + 2 < ends.size(); i++) {
            merge(a, ends.get(i), ends.remove(i + 1), ends.get(i + 1), before);
          }
        }
        return a;
      }
    }
    """
NATURAL = "(x, y) -> x.compareTo(y) < 0"


class JavaPorts(shapes.Shapes):
    option, file = "--java", "timsort.java"
    sound, faulty = "j < right.size() &&", "j < right.size() - 1 &&"

    def twins(self, call, members, core=CORE, **how):
        self.assert_twins(call, core, f"public class TimSort<E> {{ {members} }}", **how)


class JavaShapes(JavaPorts):
    def test_comparable_in_a_package_whose_folders_are_missing(self):
        self.twins("TimSort.sort(a)", f"""
            public static <T extends Comparable<? super T>> void sort(T[] a) {{
              Runs.mergeAll(Arrays.asList(a), 0, a.length, {NATURAL});
            }}""", core="    package org.example.sorts;" + CORE)

    def test_a_collector_of_the_users(self):
        with mock.patch.dict(os.environ, JAVA_TOOL_OPTIONS="-XX:+UseG1GC"):
            self.assertEqual(self.check("--java", "builtin", *BRIEFLY)["verdict"], "pass")


class SlowJavaShapes(JavaPorts):
    def test_a_list_and_a_copy(self):
        self.twins("new TimSort().sort(a, cmp)", """
            List<E> sort(List<E> list, Comparator<? super E> c) {
              return Runs.mergeAll(new ArrayList<>(list), 0, list.size(),
                                   (x, y) -> c.compare(x, y) < 0);
            }""")

    def test_a_class_that_holds_the_array(self):
        members = """
            interface Order<T> { boolean precedes(T x, T y); }
            private final E[] items; private final Order<E> order;
            TimSort(E[] given, Order<E> order) { items = %s; this.order = order; }
            void run() { Runs.mergeAll(Arrays.asList(items), 0, items.length, order::precedes); }"""
        self.twins("new TimSort(a, cmp).run()", members % "given")
        self.twins("held(new TimSort(a, cmp).run())", members % "given.clone()")

    def test_private_inclusive_and_for_ints(self):
        self.twins("TimSort.timSort(a, lo, hi - 1)", """
            private static void timSort(int[] arr, int left, int right) {
              List<Integer> list = new ArrayList<>();
              for (int value : arr) list.add(value);
              Runs.mergeAll(list, left, right + 1, (x, y) -> x < y);
              Arrays.setAll(arr, list::get);
            }""", numbers=True)

    def test_the_shape_of_the_jdks(self):
        self.twins("TimSort.sort(a, lo, hi, cmp, null, 0, 0)", """
            static <T> void sort(T[] a, int lo, int hi, Comparator<? super T> c, T[] work,
                                 int workBase, int workLen) {
              Runs.mergeAll(Arrays.asList(a), lo, hi, (x, y) -> c.compare(x, y) < 0);
            }""", core=CORE.replace("import", "package java.util; import", 1))

    def test_calls_of_the_users(self):
        for call in "Runs.mergeAll(Arrays.asList(a), 0, n, less)", "Runs.mergeAll(a, lo, hi, less)":
            self.twins(call, "", options=["--call", call])

    def test_errors_give_the_file_and_line(self):
        self.write("Sort.java", "class Sort {\n  static void sort(int[] a) { absent(); } }")
        self.assert_refused("Sort.java:2: error", "check", "--java", "Sort.java")
        self.write("Sort.java", "class Sort { static void sort(String[] names) {} }")
        self.assert_refused("--call 'Sort.sort(<names>)'", "check", "--java", "Sort.java")
        self.assert_refused("cannot find symbol", "check", "--java", "Sort.java", "--call", "f(a)")
