// The inputs behind the comparison counts in Tim Peters's listsort.txt of 2002.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <timsort/handles.hpp>
#include <vector>

namespace timsort::cli {

inline constexpr std::array<std::string_view, 8> pattern_names{"\\sort", "/sort", "=sort", "*sort",
                                                               "3sort",  "+sort", "~sort", "!sort"};

// Three-way.
inline int compare_keys(const std::vector<double>& keys, handle x, handle y) {
  const double first = keys.begin()[x];
  const double second = keys.begin()[y];
  return static_cast<int>(first > second) - static_cast<int>(first < second);
}

// The Wichmann-Hill generator, in the state from which the published run began.
class wichmann_hill {
 public:
  // From 0 up to, but not including, 1.
  double draw();
  std::size_t index_below(std::size_t n);

 private:
  int x_ = 14878;
  int y_ = 4709;
  int z_ = 3;
};

// The random patterns depend on all that was drawn before them. To get the published inputs, ask
// one source for n = 2^15, 2^16, ..., 2^20, in that order.
class pattern_source {
 public:
  // In the order of pattern_names. n is at least 10, and a multiple of 4.
  std::array<std::vector<double>, pattern_names.size()> next(std::size_t n);

 private:
  std::vector<double> random_list(std::size_t n);

  wichmann_hill floats_;
  wichmann_hill harness_;
};

}  // namespace timsort::cli
