// For neighbour_test.py: a user's types, sorted and merged by each of the C++ front's paths.
#include <algorithm>
#include <deque>
#include <ranges>
#include <string>
#include <timsort/timsort.hpp>
#include <vector>

#ifndef USER_BASE
#define USER_BASE
#endif

namespace user {

struct plain USER_BASE {
  int key = 0;
};

struct named : plain {
  std::string name;
};

struct by_key USER_BASE {
  bool operator()(const plain& x, const plain& y) const { return x.key < y.key; }
};

template <class Range>
bool sorts_and_merges(const timsort::options& how, Range&& range) {
  int count = 0;
  for (auto& element : range) element.key = ++count * 37 % 101;
  const auto middle = range.begin() + count / 2;
  timsort::sort(how, range.begin(), middle, by_key{});
  timsort::sort(how, middle, range.end(), by_key{});
  timsort::merge(how, range, middle, by_key{});
  return std::ranges::is_sorted(range, by_key{});
}

inline bool sorts_by_every_path(const timsort::options& how) {
  std::vector<plain> values(300);
  return user::sorts_and_merges(how, values) &&
         user::sorts_and_merges(how, std::views::reverse(values)) &&
         user::sorts_and_merges(how, std::deque<plain>(300)) &&
         user::sorts_and_merges(how, std::vector<named>(300)) &&
         user::sorts_and_merges(how, std::deque<named>(300));
}

}  // namespace user
