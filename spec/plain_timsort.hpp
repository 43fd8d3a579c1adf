// A plain timsort, to read and to port from: plain::timsort(first, last, less).
//
// It is a stable merge sort that uses the order already in its input. It cuts the array into sorted
// stretches, called runs, keeps them on a stack, and merges neighbours of about the same length.
// This is the default dialect, cpython-2.7. R1, R2 and so on are the rules of spec/algorithm.md.
//
// It is an executable specification: tested, not proved. The library and the program do not use it.
// To test a port of it, run `timsort check YOUR_FILE --expect cpython-2.7`.
//
// Throughout:
// - [lo, hi) leaves out hi, and `/` rounds down. No index is ever negative.
// - less(x, y) is the only question asked (R1). With a three-way comparator it is `cmp(x, y) < 0`,
//   never `== -1`. Keep the order of its arguments: !less(y, x) differs from less(x, y) on ties.
// - std::move(x) is just x in a language that copies values or references. i++ uses i and then
//   raises it; --i lowers it first.
// - "Pitfall" marks a step where ports go wrong.
#ifndef PLAIN_TIMSORT_HPP
#define PLAIN_TIMSORT_HPP

#include <algorithm>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <iterator>
#include <utility>
#include <vector>

namespace plain {

using Index = std::ptrdiff_t;

constexpr Index cutoff = 64;          // a shorter array is sorted as one run (R4)
constexpr Index worth_galloping = 7;  // MIN_GALLOP: a block this long pays for its search (R20)

// An assertion that no build turns off. No keys and no comparator can make one fail (R23).
inline void ensure(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "plain::timsort: this does not hold: %s\n", what);
  std::abort();
}

// One sort. Pitfall: state kept in globals breaks a comparator that itself sorts, and threads.
template <class Iterator, class Less>
class Sorter {
  using Element = typename std::iterator_traits<Iterator>::value_type;
  using Scratch = std::vector<Element>;  // a copy of one run, for the length of a merge
  struct Run {
    Index start;
    Index length;
  };
  enum class From { front, back };

  Iterator items;  // the array: items[0] to items[n - 1]
  Index n;
  Less less;
  // The runs that wait to be merged, oldest first. Pitfall: a stack of fixed size that is too
  // small. Let it grow, or ask `timsort audit` for the size (R14).
  std::vector<Run> stack;
  // The wins in a row that start galloping. It carries over from merge to merge (R21).
  Index min_gallop = worth_galloping;

 public:
  Sorter(Iterator array, Index length, Less order)
      : items(array), n(length), less(std::move(order)) {}

  // R2: the whole sort.
  void sort() {
    ensure(n >= 0, "first <= last");
    const Index minrun = merge_compute_minrun();
    Index lo = 0;
    while (lo < n) {
      Index hi = count_run(lo);
      // Pitfall: the last run may have fewer than minrun elements left to take.
      const Index goal = lo + std::min(minrun, n - lo);
      if (hi < goal) {
        binarysort(lo, hi, goal);
        hi = goal;
      }
      stack.push_back({lo, hi - lo});
      merge_collapse();
      ensure_invariants(hi);
      lo = hi;
    }
    while (stack.size() >= 2) merge_around_y();  // R13: the final collapse
    ensure_invariants(n);
  }

 private:
  // R4: the least length of a run. Random input then makes a power of two of runs, or a few fewer,
  // so that the merges are balanced. Pitfall: rounding down makes a few more.
  Index merge_compute_minrun() const {
    Index scale = 1;
    while (n / scale >= cutoff) scale *= 2;
    if (n % scale == 0) return n / scale;
    return n / scale + 1;
  }

  // R6: finds the run that starts at lo, leaves it ascending, and returns where it ends.
  // Pitfall: a descending run must have no ties, or reversing it swaps equal elements.
  Index count_run(Index lo) {
    ensure(lo < n, "a run starts inside the array");
    if (lo + 1 == n) return n;
    Index hi = lo + 2;
    if (less(items[lo + 1], items[lo])) {
      while (hi < n && less(items[hi], items[hi - 1])) hi++;
      std::reverse(items + lo, items + hi);
    } else {
      while (hi < n && !less(items[hi], items[hi - 1])) hi++;
    }
    return hi;
  }

  // R8: binary insertion. [lo, sorted_end) is sorted already, and afterwards [lo, hi) is.
  void binarysort(Index lo, Index sorted_end, Index hi) {
    ensure(lo < sorted_end && sorted_end < hi && hi <= n, "there are elements to insert");
    for (Index next = sorted_end; next < hi; next++) {
      // Pitfall: the search starts at the run's start, and an element goes after its equals.
      const Index place = bisect(lo, next, [&](Index p) { return !less(items[next], items[p]); });
      // Nothing has moved during the search, so a comparator that throws loses no element (R22).
      Element held = std::move(items[next]);
      move_backward(items, place, place + 1, next - place);
      items[place] = std::move(held);
    }
  }

  // R8, R15: the first position p in [lo, hi) for which goes_before_key(p) is false, or else hi.
  template <class Test>
  static Index bisect(Index lo, Index hi, Test goes_before_key) {
    while (lo < hi) {
      const Index middle = lo + (hi - lo) / 2;  // Pitfall: lo + hi can overflow.
      if (goes_before_key(middle)) {
        lo = middle + 1;
      } else {
        hi = middle;
      }
    }
    return lo;
  }

  // R11: merges until the invariants hold again. W, X, Y and Z are the lengths of the top four
  // runs, with Z the newest.
  void merge_collapse() {
    while (stack.size() >= 2) {
      const std::size_t y = stack.size() - 2;  // where Y is on the stack
      const bool x_too_short =                 // X <= Y + Z
          y >= 1 && stack[y - 1].length <= stack[y].length + stack[y + 1].length;
      // Pitfall: leaving out W is the bug found in 2015. The output is still sorted, but the
      // invariants break further down, and a stack sized from them overflows (spec/stack-bug.md).
      const bool w_too_short =  // W <= X + Y
          y >= 2 && stack[y - 2].length <= stack[y - 1].length + stack[y].length;
      if (x_too_short || w_too_short) {
        merge_around_y();
      } else if (stack[y].length <= stack[y + 1].length) {  // Y <= Z
        merge_at(y);
      } else {
        break;
      }
    }
  }

  // R11, R13: merges Y with the shorter of X and Z; with Z on a tie, or if there is no X.
  // Pitfall: merging X with Z, which are not neighbours, is not stable.
  void merge_around_y() {
    const std::size_t y = stack.size() - 2;
    if (y >= 1 && stack[y - 1].length < stack[y + 1].length) {
      merge_at(y - 1);
    } else {
      merge_at(y);
    }
  }

  // R2, R9: the runs cover [0, end), and their lengths grow at least as fast as the Fibonacci
  // numbers down the stack, which keeps it short. A, B and C are any neighbours, oldest first.
  void ensure_invariants(Index end) const {
    Index covered = 0;
    for (std::size_t k = 0; k < stack.size(); k++) {
      ensure(stack[k].start == covered, "each run starts where the one before it ends");
      covered += stack[k].length;
      if (k >= 1) ensure(stack[k - 1].length > stack[k].length, "B > C");
      if (k >= 2) ensure(stack[k - 2].length > stack[k - 1].length + stack[k].length, "A > B + C");
    }
    ensure(covered == end, "the runs cover all that has been read");
  }

  // R16, R17: merges run k of the stack, called A, with run k + 1, called B.
  void merge_at(std::size_t k) {
    ensure(k + 2 == stack.size() || k + 3 == stack.size(), "a merge is among the top three runs");
    const Index a_start = stack[k].start;
    const Index mid = stack[k + 1].start;
    const Index b_end = mid + stack[k + 1].length;
    // Pitfall: update the stack before any return, and let a run above B move down.
    stack[k].length = b_end - a_start;
    stack.erase(stack.begin() + static_cast<Index>(k + 1));

    // What precedes B's first element in A is in place. So is what follows A's last element in B.
    const Index lo = gallop_right(items[mid], items, a_start, mid, From::front);
    if (lo == mid) return;
    const Index hi = gallop_left(items[mid - 1], items, mid, b_end, From::back);
    if (hi == mid) return;  // only if the comparator contradicts itself (R23)

    if (mid - lo <= hi - mid) {
      merge_lo(lo, mid, hi);
    } else {
      merge_hi(lo, mid, hi);
    }
  }

  // R17 to R22: merges A, [lo, mid), with B, [mid, hi), from the left. A is no longer than B, and
  // waits in scratch. What is left of A is scratch[a, a_end), and of B items[b, hi). The gap
  // items[out, b) always has just the room for what is left of A.
  void merge_lo(Index lo, Index mid, Index hi) {
    ensure(lo < mid && mid - lo <= hi - mid, "merge_lo has the shorter run on the left");
    Scratch scratch(std::make_move_iterator(items + lo), std::make_move_iterator(items + mid));
    const Index a_end = mid - lo;
    Index a = 0, b = mid, out = lo;
    Index a_wins = 0, b_wins = 0;  // in a row
    bool galloping = false;

    // R18: merge_at showed that B's first element comes first, and A's last comes last. So the
    // merge stops when B is empty or A is down to one. Pitfall: test that after every move.
    items[out++] = std::move(items[b++]);
    try {
      while (b < hi && a_end - a > 1) {
        if (!galloping) {
          // R19: one pair at a time. Pitfall: on a tie A's element must go first.
          if (less(items[b], scratch[a])) {
            items[out++] = std::move(items[b++]);
            b_wins++;
            a_wins = 0;
          } else {
            items[out++] = std::move(scratch[a++]);
            a_wins++;
            b_wins = 0;
          }
          galloping = a_wins >= min_gallop || b_wins >= min_gallop;
          continue;
        }
        // R20: one run keeps winning, so search for how far that goes, and move a block at once.
        // Pitfall: A is searched with gallop_right and B with gallop_left, or ties change order.
        const Index a_block = gallop_right(items[b], scratch, a, a_end, From::front) - a;
        move_forward(scratch, a, out, a_block);
        a += a_block;
        out += a_block;
        if (a_end - a <= 1) break;
        items[out++] = std::move(items[b++]);
        if (b == hi) break;

        const Index b_block = gallop_left(scratch[a], items, b, hi, From::front) - b;
        move_forward(items, b, out, b_block);
        b += b_block;
        out += b_block;
        if (b == hi) break;
        items[out++] = std::move(scratch[a++]);
        if (a_end - a <= 1) break;

        galloping = keep_galloping(a_block, b_block);
        a_wins = b_wins = 0;
      }
    } catch (...) {
      // R22. Pitfall: if the comparator throws, the elements in scratch must go back.
      move_forward(scratch, a, out, a_end - a);
      throw;
    }
    // Pitfall: a comparator that contradicts itself can empty A (R23). B is then in place.
    if (a == a_end) return;
    move_forward(items, b, out, hi - b);
    move_forward(scratch, a, out + (hi - b), a_end - a);
  }

  // R17 to R22: the same from the right. B is the shorter, and waits in scratch. What is left of A
  // is items[lo, a), and of B scratch[0, b). The gap is items[a, out).
  // Pitfall: this is not merge_lo in a mirror. The calls of less and the two searches keep their
  // order and their arguments.
  void merge_hi(Index lo, Index mid, Index hi) {
    ensure(mid < hi && hi - mid < mid - lo, "merge_hi has the shorter run on the right");
    Scratch scratch(std::make_move_iterator(items + mid), std::make_move_iterator(items + hi));
    Index a = mid, b = hi - mid, out = hi;
    Index a_wins = 0, b_wins = 0;
    bool galloping = false;

    items[--out] = std::move(items[--a]);
    try {
      while (a > lo && b > 1) {
        if (!galloping) {
          // Pitfall: on a tie B's element is taken, since it must end up further right.
          if (less(scratch[b - 1], items[a - 1])) {
            items[--out] = std::move(items[--a]);
            a_wins++;
            b_wins = 0;
          } else {
            items[--out] = std::move(scratch[--b]);
            b_wins++;
            a_wins = 0;
          }
          galloping = a_wins >= min_gallop || b_wins >= min_gallop;
          continue;
        }
        const Index a_block = a - gallop_right(scratch[b - 1], items, lo, a, From::back);
        a -= a_block;
        out -= a_block;
        move_backward(items, a, out, a_block);
        if (a == lo) break;
        items[--out] = std::move(scratch[--b]);
        if (b <= 1) break;

        const Index b_block = b - gallop_left(items[a - 1], scratch, 0, b, From::back);
        b -= b_block;
        out -= b_block;
        move_backward(scratch, b, out, b_block);
        if (b <= 1) break;
        items[--out] = std::move(items[--a]);
        if (a == lo) break;

        galloping = keep_galloping(a_block, b_block);
        a_wins = b_wins = 0;
      }
    } catch (...) {
      move_backward(scratch, 0, a, b);
      throw;
    }
    if (b == 0) return;
    move_backward(items, lo, lo + b, a - lo);
    move_backward(scratch, 0, lo, b);
  }

  // R20, R21: after a whole round of galloping, whether to do another. A round that pays makes
  // galloping start sooner next time, and one that does not makes it start later.
  bool keep_galloping(Index a_block, Index b_block) {
    // Pitfall: the blocks are measured against the constant, not against min_gallop.
    if (a_block >= worth_galloping || b_block >= worth_galloping) {
      if (min_gallop > 1) min_gallop--;
      return true;
    }
    min_gallop++;
    return false;
  }

  // R15: where key belongs in the sorted array[lo, hi), before its equals.
  template <class Array>
  Index gallop_left(const Element& key, Array& array, Index lo, Index hi, From from) {
    return gallop(lo, hi, from, [&](Index p) { return less(array[p], key); });
  }

  // R15: the same, but after its equals.
  template <class Array>
  Index gallop_right(const Element& key, Array& array, Index lo, Index hi, From from) {
    return gallop(lo, hi, from, [&](Index p) { return !less(key, array[p]); });
  }

  // R15: the same answer as bisect's, found sooner if it is near one end. It probes 0, 1, 3, 7, ...
  // places from that end until it has passed the answer.
  template <class Test>
  static Index gallop(Index lo, Index hi, From from, Test goes_before_key) {
    ensure(lo < hi, "a search has something to search");
    Index left = lo;  // the answer is always between left and right, or one of them
    Index right = hi;
    // Pitfall: compare distances, since lo + distance can overflow. One that is too far is dropped,
    // not cut down to the last element.
    for (Index distance = 0; distance < hi - lo; distance = 2 * distance + 1) {
      const Index probe = from == From::front ? lo + distance : hi - 1 - distance;
      if (goes_before_key(probe)) {
        left = probe + 1;
        if (from == From::back) break;
      } else {
        right = probe;
        if (from == From::front) break;
      }
    }
    return bisect(left, right, goes_before_key);
  }

  // R17: both move source[from, from + count) to items[to, to + count). Pitfall: when the source is
  // items itself the two can overlap, so the order matters, and memcpy will not do. Java's
  // arraycopy, Rust's copy_within and Python's slice assignment each take care of that.
  template <class Array>
  void move_forward(Array& source, Index from, Index to, Index count) {
    for (Index k = 0; k < count; k++) items[to + k] = std::move(source[from + k]);
  }

  template <class Array>
  void move_backward(Array& source, Index from, Index to, Index count) {
    for (Index k = count; k > 0; k--) items[to + k - 1] = std::move(source[from + k - 1]);
  }
};

// R24: sorts [first, last), and keeps equal elements in their order.
template <class Iterator, class Less>
void timsort(Iterator first, Iterator last, Less less) {
  Sorter<Iterator, Less>(first, last - first, std::move(less)).sort();
}

}  // namespace plain

#endif
