#include "exhaustive.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <string>
#include <tuple>
#include <unordered_set>

namespace timsort::audit::exhaustive {
namespace {

// One byte for each run, from the bottom.
using stack = std::string;

std::size_t from_top(const stack& runs, std::size_t down) {
  constexpr std::size_t absent = 1000;
  return down < runs.size() ? static_cast<unsigned char>(runs[runs.size() - 1 - down]) : absent;
}

void collapse(timsort_rule rule, stack& runs) {
  while (runs.size() > 1) {
    const std::size_t z = from_top(runs, 0);
    const std::size_t y = from_top(runs, 1);
    const std::size_t x = from_top(runs, 2);
    const bool fourth = rule == TIMSORT_RULE_FOUR && runs.size() > 3 && from_top(runs, 3) <= x + y;
    if (x > y + z && !fourth && y > z) return;
    const std::size_t left = runs.size() - (x < z ? 3 : 2);
    runs[left] = static_cast<char>(x < z ? x + y : y + z);
    runs.erase(left + 1, 1);
  }
}

unsigned power(std::size_t n, std::size_t lo, std::size_t mid, std::size_t hi) {
  unsigned k = 1;
  while (((lo + mid) << k) / (2 * n) == ((mid + hi) << k) / (2 * n)) ++k;
  return k;
}

}  // namespace

std::size_t min_run(const policy& sort, std::size_t n, std::size_t k) {
  unsigned e = 0;
  while (n >> e >= sort.cutoff) ++e;
  const std::size_t minrun = sort.minrun == TIMSORT_MINRUN_FIXED
                                 ? (n + (std::size_t{1} << e) - 1) >> e
                                 : ((k + 1) * n >> e) - (k * n >> e);
  return std::max<std::size_t>(minrun, 2);
}

census all_stacks(timsort_rule rule, std::size_t least, std::size_t longest) {
  census found{std::vector<std::size_t>(longest + 1), std::vector<std::size_t>(longest + 1)};
  std::vector<std::unordered_set<stack>> by_total(longest + 1);
  by_total[0].emplace();
  for (std::size_t total = 0; total < longest; ++total) {
    found.depth[total + 1] = found.depth[total];
    for (const stack& runs : by_total[total]) {
      found.depth[total + 1] = std::max(found.depth[total + 1], runs.size() + 1);
      for (std::size_t down = 0, weight = 0; down < runs.size(); ++down) {
        weight += from_top(runs, down);
        std::size_t& heaviest = found.heaviest[from_top(runs, down)];
        heaviest = std::max(heaviest, weight);
      }
      for (std::size_t run = least; total + run < longest; ++run) {
        stack next = runs + static_cast<char>(run);
        collapse(rule, next);
        by_total[total + run].insert(next);
      }
    }
    by_total[total].clear();
  }
  return found;
}

std::size_t deepest_powersort(const policy& sort, std::size_t n) {
  // The start of the top run, the set of powers on the stack, and the number of runs so far.
  using state = std::tuple<std::size_t, std::uint64_t, std::size_t>;
  std::vector<std::set<state>> by_end(n + 1);
  by_end[0].emplace(0, 0, 0);
  std::size_t deepest = 0;
  for (std::size_t mid = 0; mid < n; ++mid) {
    for (const auto& [lo, powers, count] : by_end[mid]) {
      const std::size_t next_count = sort.minrun == TIMSORT_MINRUN_FIXED ? 0 : count + 1;
      for (std::size_t hi = std::min(n, mid + min_run(sort, n, count)); hi <= n; ++hi) {
        const std::uint64_t bit = mid == 0 ? 1 : std::uint64_t{1} << power(n, lo, mid, hi);
        const std::uint64_t kept = (powers & (bit - 1)) | bit;
        deepest = std::max(deepest, static_cast<std::size_t>(std::popcount(kept)));
        by_end[hi].emplace(mid, kept, next_count);
      }
    }
  }
  return deepest;
}

}  // namespace timsort::audit::exhaustive
