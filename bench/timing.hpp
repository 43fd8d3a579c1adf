// Times timsort::sort beside std::stable_sort and a rival. The sorts take turns on the
// same input and are timed by processor time, so other work on the machine slows them alike.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <ctime>
#include <limits>
#include <stdexcept>
#include <timsort/timsort.hpp>

// Any function that takes two iterators and a comparator. See docs/speed.md.
#ifndef RIVAL
#include <boost/sort/spinsort/spinsort.hpp>
#define RIVAL boost::sort::spinsort
#endif
#define TEXT_OF(...) #__VA_ARGS__
#define EXPANDED_TEXT_OF(...) TEXT_OF(__VA_ARGS__)

namespace bench {

inline constexpr const char* rival_name = EXPANDED_TEXT_OF(RIVAL);

// Of each sort's best round. A ratio is its time over std::stable_sort's.
struct timing {
  double baseline_ns;  // std::stable_sort's, for each element
  double timsort_ratio;
  double rival_ratio;
};

inline double processor_ns() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e9 + static_cast<double>(now.tv_nsec);
}

// Sorts each n elements of the input by themselves.
template <class Container, class Less>
timing time_sorts(const Container& input, std::ptrdiff_t n, Less less, std::size_t rounds) {
  using iterator = typename Container::iterator;
  const std::array<void (*)(iterator, iterator, Less&), 3> sorts{
      [](iterator first, iterator last, Less& by) { std::stable_sort(first, last, by); },
      [](iterator first, iterator last, Less& by) { timsort::sort(first, last, by); },
      [](iterator first, iterator last, Less& by) { RIVAL(first, last, by); }};
  std::array<double, sorts.size()> best{};
  best.fill(std::numeric_limits<double>::infinity());
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t turn = 0; turn < sorts.size(); ++turn) {
      const std::size_t k = (round + turn) % sorts.size();
      Container work = input;
      const double start = processor_ns();
      for (iterator at = work.begin(); at != work.end(); at += n) sorts[k](at, at + n, less);
      best[k] = std::min(best[k], processor_ns() - start);
      if (!std::is_sorted(work.begin(), work.begin() + n, less)) {
        throw std::logic_error("a sort left its input unsorted");
      }
    }
  }
  return {best[0] / static_cast<double>(input.size()), best[1] / best[0], best[2] / best[0]};
}

}  // namespace bench
