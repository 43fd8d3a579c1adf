// A small timsort as C++ ports are written: templates over iterators, on the standard library.
// With READS_PAST_THE_SCRATCH it has a common slip, on which many inputs crash.
#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

namespace port {
namespace detail {

// The first element for which `is_before` fails, by doubling steps from the front.
template <class Iterator, class Test>
Iterator gallop(Iterator first, Iterator last, Test is_before) {
  std::ptrdiff_t step = 1;
  for (; step <= last - first && is_before(first[step - 1]); step *= 2) first += step;
  return std::partition_point(first, first + std::min(step - 1, last - first), is_before);
}

template <class Iterator, class Less>
void merge_forward(Iterator out, Iterator right, Iterator last, Less less) {
  constexpr int streak_to_gallop = 7;
  std::vector scratch(std::make_move_iterator(out), std::make_move_iterator(right));
  auto left = scratch.begin();
  for (int streak = 0; left != scratch.end() && right != last;) {
    if (streak >= streak_to_gallop) {
      const auto stop = gallop(left, scratch.end(), [&](auto& x) { return !less(*right, x); });
      out = std::move(std::exchange(left, stop), stop, out);
      streak = 0;
#ifndef READS_PAST_THE_SCRATCH
      if (left == scratch.end()) break;
#endif
    } else if (streak <= -streak_to_gallop) {
      const auto stop = gallop(right, last, [&](auto& x) { return less(x, *left); });
      out = std::move(std::exchange(right, stop), stop, out);
      streak = 0;
      if (right == last) break;
    }
    const bool from_right = less(*right, *left);
    *out++ = std::move(from_right ? *right++ : *left++);
    streak = from_right ? std::min(streak, 0) - 1 : std::max(streak, 0) + 1;
  }
  std::move(left, scratch.end(), out);
}

template <class Iterator, class Less>
void merge(Iterator first, Iterator middle, Iterator last, Less less) {
  if (middle - first <= last - middle) return merge_forward(first, middle, last, less);
  merge_forward(std::reverse_iterator(last), std::reverse_iterator(middle),
                std::reverse_iterator(first), [&](auto& x, auto& y) { return less(y, x); });
}

template <class Iterator, class Less>
Iterator next_run(Iterator first, Iterator last, std::ptrdiff_t minrun, Less less) {
  Iterator end = first + 1;
  if (end == last) return end;
  const bool descends = less(*end++, *first);
  while (end != last && less(*end, end[-1]) == descends) ++end;
  if (descends) std::reverse(first, end);
  for (; end != last && end - first < minrun; ++end) {
    std::rotate(std::upper_bound(first, end, *end, less), end, end + 1);
  }
  return end;
}

}  // namespace detail

template <class Iterator, class Less>
void timsort(Iterator first, Iterator last, Less less) {
  std::ptrdiff_t minrun = last - first;
  while (minrun >= 64) minrun = (minrun + 1) / 2;
  std::vector<Iterator> bounds = {first};
  const auto down = [&](std::ptrdiff_t k) { return bounds.end()[-1 - k] - bounds.end()[-2 - k]; };
  while (bounds.back() != last) {
    bounds.push_back(detail::next_run(bounds.back(), last, minrun, less));
    while (bounds.size() > 2) {
      const bool is_deep = (bounds.size() > 3 && down(2) <= down(1) + down(0)) ||
                           (bounds.size() > 4 && down(3) <= down(2) + down(1));
      if (!is_deep && down(1) > down(0) && bounds.back() != last) break;
      const auto middle = bounds.end() - (is_deep && down(2) < down(0) ? 3 : 2);
      detail::merge(middle[-1], *middle, middle[1], less);
      bounds.erase(middle);
    }
  }
}

}  // namespace port
