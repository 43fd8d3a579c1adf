"""C and C++ ports as people write them, each checked with no wrapper."""
import shapes
from harness import ROOT, TIMSORT, Scenario, kinds

# BEFORE(x, y) is how a port asks for *x < *y.
C_CORE = """
    #include <stdlib.h>
    #include <string.h>
    #define AT(i) ((char*)base + (i) * size)
    #define SORT(lo, hi) \\
      for (size_t done = 0; !done;) { \\
        done = 1; \\
        for (size_t start = lo, mid, end; start < (size_t)(hi); start = end) { \\
          for (mid = start + 1; mid < (size_t)(hi) && !BEFORE(AT(mid), AT(mid - 1));) mid++; \\
          for (end = mid + (mid < (size_t)(hi)); \\
               end < (size_t)(hi) && !BEFORE(AT(end), AT(end - 1));) end++; \\
          done &= end == (size_t)(hi) && start == (size_t)(lo); \\
          char* out = malloc((end - start) * size); \\
          for (size_t i = start, j = mid, k = 0; k < end - start; k++) { \\
            int right = i == mid || (j < end && BEFORE(AT(j), AT(i))); \\
            memcpy(out + k * size, right ? AT(j++) : AT(i++), size); \\
          } \\
          memcpy(AT(start), out, (end - start) * size); \\
          free(out); \\
        } \\
      }
    """
QSORT = """
    #define BEFORE(x, y) (compare(x, y) < 0)
    typedef int (*order)(const void*, const void*);
    int timsort(void* base, size_t nel, size_t size, order compare) { SORT(0, nel) return 0; }
    int main(void) { return 1; }
    """

CPP_CORE = """
    #include <algorithm>
    #include <cstring>
    #include <functional>
    #include <iterator>
    #include <vector>
    template <class It, class Less>
    void merge_runs(It first, It last, Less less) {
      for (bool done = false; !done;) {
        done = true;
        for (It start = first, end; start != last; start = end) {
          const It mid = std::is_sorted_until(start, last, less);
          end = std::is_sorted_until(mid, last, less);
          done = done && start == first && end == last;
          std::vector<typename std::iterator_traits<It>::value_type> out;
          for (It i = start, j = mid; i != mid || j != end;) {
            out.push_back(std::move(i == mid || (j != end && less(*j, *i)) ? *j++ : *i++));
          }
          std::move(out.begin(), out.end(), start);
        }
      }
    }
    """
ITERATORS = """
    namespace lib {
    template <typename RandomIt, typename Compare = std::less<>>
    void timsort(RandomIt first, RandomIt last, Compare comp = {}) {
      %s
      merge_runs(first, last, comp);
    }
    }"""


class CPorts(shapes.Shapes):
    option, file = "--c", "timsort.c"
    sound, faulty = "done &= end == (size_t)(hi) && start == (size_t)(lo);", ""

    def twins(self, call, front, **how):
        self.assert_twins(call, C_CORE, front, **how)


class CShapes(CPorts):
    def test_qsort(self):
        self.twins("timsort(a, n, size, cmp)", QSORT)

    def test_a_compile_error_shows_the_ports_line_first(self):
        self.write("port.c", "void sort(int* a, int n) {\n  a[0] = absent; }")
        ended = self.call(TIMSORT, "check", "--c", "port.c")
        self.assertEqual(ended.returncode, 2)
        self.assertIn("port.c:2", ended.stderr.splitlines()[1])


class SlowCShapes(CPorts):
    def test_both_orders_of_qsort_r(self):
        self.twins("sort_r(a, n, size, cmp_r, context)", """
            #define BEFORE(x, y) (f(x, y, arg) < 0)
            void sort_r(void* base, size_t n, size_t size,
                        int (*f)(const void*, const void*, void*), void* arg) { SORT(0, n) }""")
        self.twins("sort_r(a, n, size, context, cmp_s)", """
            #define BEFORE(x, y) (f(thunk, x, y) < 0)
            void sort_r(void* base, size_t n, size_t size, void* thunk,
                        int (*f)(void*, const void*, const void*)) { SORT(0, n) }""")

    def test_numbers(self):
        self.twins("timSort(a, n)", """
            #define BEFORE(x, y) (*(int*)(x) < *(int*)(y))
            static void timSort(int base[], int n) { size_t size = sizeof(int); SORT(0, n) }
            """, numbers=True)
        self.twins("if (hi > lo) sort(a, lo, hi - 1);", """
            typedef unsigned long item;
            #define BEFORE(x, y) (*(item*)(x) < *(item*)(y))
            void sort(item* base, size_t l, size_t r) { size_t size = sizeof *base; SORT(l, r + 1) }
            """, numbers=True)

    def test_an_array_of_pointers(self):
        self.twins("sort(a, n, cmp)", """
            #define BEFORE(x, y) (f(*(void**)(x), *(void**)(y)) < 0)
            void sort(void** base, int n, int f(void*, void*)) {
              size_t size = sizeof *base; SORT(0, n)
            }""")

    def test_a_stray_read_names_its_line(self):
        source = QSORT.replace("{ SORT", "{\nif (nel == 3 && *AT(3) == 77) return 1; SORT")
        report = self.verdict(C_CORE + source)
        self.assertEqual(kinds(report, "fault")[0], "crash")
        # By a signal, an error that shows after the sort is the port's too.
        self.assertRegex(report["findings"][0]["message"], r"(?s)signal.*timsort\.c:26")

    def test_other_sources_and_the_replay_line(self):
        self.write("it's.c", "#include <stddef.h>\n" + C_CORE + QSORT.replace("0, nel", "0, LAST"))
        self.write("sort.h", "int timsort(void*, unsigned long, unsigned long, "
                             "int (*)(const void*, const void*));")
        self.assert_refused("--cflags", "check", "--c", "sort.h")
        port = ["--c", "sort.h", "--call", "timsort(a, n, size, cmp)", "--only", "small/???"]
        self.assertEqual(self.check(*port, "--cflags", "-DLAST=nel \"it's.c\"")["verdict"], "pass")
        ended = self.call(TIMSORT, "check", *port, "--cflags", "-DLAST=nel/3*2 \"it's.c\"")
        replay = ended.stdout.split("Replay: timsort")[1].splitlines()[0]
        self.assertEqual(self.call("sh", "-c", '"$0"' + replay, TIMSORT).returncode, 1)


class SlowProjects(Scenario):
    """A file that leaves something to the rest of its project."""
    SORT = """
        #include "steps.h"
        void timsort(int* a, int n) { for (int i = 1; i < n; i++) sink(a, i); }
        int main(void) { return draw(); }
        """
    SINK = """
        extern int swaps;
        void sink(int* a, int i) {
          for (; i > %d && a[i] < a[i - 1]; i--, swaps++) {
            int x = a[i]; a[i] = a[i - 1]; a[i - 1] = x;
          }
        }
        """

    def setUp(self):
        super().setUp()
        self.write("include/steps.h", "void sink(int*, int); int draw(void);")
        self.write("include/sort.h", "void timsort(int*, int);")
        self.write("src/sort.c", self.SORT)
        self.write("src/insertion.c", self.SINK % 0)
        self.write("src/main.c", "int swaps; int main(void) { return swaps; }")
        self.write("src/broken.c", "#include <absent.h> /* sink, swaps, timsort */")

    def test_the_sources_that_it_needs_are_found_and_named(self):
        few = ["--only", "small/???"]
        report = self.check("--c", "include/sort.h", *few)
        self.assertEqual((report["verdict"], report["other_sources"]),
                         ("pass", ["src/sort.c", "src/insertion.c", "src/main.c"]))
        self.assertIn("with      src/insertion.c, src/main.c\n",
                      self.succeed(TIMSORT, "check", "--c", "src/sort.c", *few))
        self.write("src/insertion.c", self.SINK % 1)
        self.assertEqual(kinds(self.check("--c", "src/sort.c", *few)), ["order"])

    def test_of_two_sources_that_would_do_neither_is_guessed(self):
        self.write("src/old.c", self.SINK % 1)
        self.assert_refused("--cflags src/insertion.c\n  --cflags src/old.c",
                            "check", "--c", "src/sort.c")
        report = self.check("--c", "src/sort.c", "--cflags", "src/old.c", "--only", "small/???")
        self.assertEqual(kinds(report), ["order"])

    def test_a_class_whose_methods_are_elsewhere(self):
        self.write("lib/Sorter.h", "namespace my { struct Sorter { void sort(long* a, int n); }; }")
        self.write("lib/impl.cc", """
            #include <algorithm>
            #include "Sorter.h"
            void my::Sorter::sort(long* a, int n) { std::sort(a, a + n); }""")
        report = self.check("--cpp", "lib/Sorter.h", *shapes.FEW)
        self.assertEqual((report["verdict"], report["other_sources"]), ("pass", ["lib/impl.cc"]))

    def test_headers_that_count_on_what_was_included_before_them(self):
        self.write("port.h", """
            template <class It> void timsort(It first, It last) {
              if (last - first == 3 && sqrt(4.0) < numeric_limits<int>::max()) ++--first;
              stable_sort(first, last);
            }""")
        report = self.check("--cpp", "port.h", *shapes.FEW)
        self.assertRegex(report["findings"][0]["message"], r"before the start.*port.h:3")
        self.write("port.h", """
            static void sort(void* a, size_t n, size_t size, int (*c)(const void*, const void*)) {
              bool is_short = n < 2;
              if (!is_short) qsort(a, n, size, c);
            }""")
        self.assertEqual(self.check("--c", "port.h", "--only", "small/10")["verdict"], "pass")

    def test_the_call_to_edit_has_the_names_that_a_call_can_use(self):
        self.write("port.c", "struct row; void sort(int* items, int len, struct row*, int k) {}")
        self.assert_refused("--call 'sort(a, n, <argument 3>, <k>)'", "check", "--c", "port.c")


class SlowCppShapes(shapes.Shapes):
    option, file = "--cpp", "timsort.hpp"
    sound, faulty = "done = done && start == first && end == last;", ""

    def twins(self, call, front, **how):
        self.assert_twins(call, CPP_CORE, front, **how)

    def test_iterators(self):
        self.twins("lib::timsort(first, last, less)", ITERATORS % "")

    def test_a_vector_and_operators(self):
        self.twins("TimSort<T>(a).sort()", """
            template <class V> class TimSort {
              std::vector<V>& v_;
             public:
              explicit TimSort(std::vector<V>& v) : v_(v) {}
              void sort() { merge_runs(v_.begin(), v_.end(), [](V& x, V& y) { return y > x; }); }
            };""")

    def test_a_tutorials_ints(self):
        self.twins("timSort(a.data(), n)", """
            using namespace std;
            void timSort(int arr[], int n) { merge_runs(arr, arr + n, less<int>()); }
            int main() { return 1; }""", numbers=True)

    def test_a_bad_copy_on_the_path_for_trivial_types(self):
        report = self.verdict(CPP_CORE + ITERATORS % """
            if constexpr (std::is_trivially_copyable_v<std::decay_t<decltype(*first)>>) {
              if (last - first == 3) std::memcpy(&first[0], &first[1], 1);
            }""")
        self.assertEqual(report["findings"][0]["length"], 3)

    def test_an_iterator_that_steps_before_the_start(self):
        report = self.verdict(CPP_CORE + ITERATORS % "if (last - first == 3) ++--first;")
        self.assertRegex(report["findings"][0]["message"], r"before the start.*timsort.hpp:27")

    def test_our_own_library_whose_sort_is_an_object(self):
        report = self.check("--cpp", str(ROOT / "src/include/timsort/timsort.hpp:timsort::sort"),
                            *shapes.FEW)
        self.assertEqual(report["findings"], [])
