#include "oracle/evidence/scans.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"

namespace timsort::oracle {
namespace {

// Longer than any usual minrun, and than any path for tiny arrays.
constexpr std::uint64_t long_run = 256;

// Questions that a port may ask for reasons of its own, whatever the length.
constexpr std::size_t spare_questions = 16;

// Questions for each key. A scan asks one, and merging two runs one more. That leaves two for a
// pass in search of the extremes. Any sort that ignores the runs asks half of lg n, or more.
constexpr std::size_t questions_for_one_run = 3;
constexpr std::size_t questions_for_two_runs = 4;

// A search among long_run elements asks at least this many questions about its key.
constexpr std::size_t questions_of_a_search = 8;

// Whether some element of a single run was placed by a search, in the midst of the scan. A peek
// before the scan or after it does not count.
bool searches_within_scan(std::size_t length, const call_list& calls) {
  const call_list asked = questions(calls);
  const std::vector<bool> is_new = first_askings(asked);
  std::size_t neighbours = 0;
  std::size_t streak = 0;
  for (std::size_t k = 1; k < asked.size() && neighbours + 2 < length; k++) {
    if (!is_new[k]) continue;
    streak = asked[k].second == asked[k - 1].second ? streak + 1 : 1;
    if (asked[k].first + 1 != asked[k].second) continue;
    if (neighbours++ > spare_questions && streak >= questions_of_a_search) return true;
  }
  return false;
}

bool is_nearly_sorted(const key_list& keys) {
  if (keys.size() < long_run) return false;
  const run_list runs = natural_runs(keys);
  return runs.size() <= 2 && std::min(runs.front(), runs.back()) >= long_run;
}

}  // namespace

bool is_a_long_descent(const key_list& keys) {
  return keys.size() >= long_run &&
         std::ranges::adjacent_find(keys, std::less_equal()) == keys.end();
}

double passes_over(index_range part, const call_list& calls) {
  const auto asked = std::ranges::count_if(questions(calls), [&](call question) {
    return question.first + 1 == question.second &&
           std::cmp_greater_equal(question.first, part.lo) &&
           std::cmp_less(question.second, part.hi);
  });
  return static_cast<double>(asked) / static_cast<double>(part.hi - part.lo - 1);
}

run_use use_of_runs(const key_list& keys, const call_list& calls) {
  const std::size_t one_scan = keys.size() + spare_questions;
  if (calls.size() <= one_scan || !is_nearly_sorted(keys)) return run_use::used;
  const bool one_run = natural_runs(keys).size() == 1;
  const std::size_t allowed =
      spare_questions + keys.size() * (one_run ? questions_for_one_run : questions_for_two_runs);
  if (!one_run && calls.size() <= allowed) return run_use::used;
  const std::size_t asked = distinct_questions(calls);
  if (asked > allowed) return run_use::missed;
  return one_run && asked > one_scan && searches_within_scan(keys.size(), calls)
             ? run_use::cut_short
             : run_use::used;
}

}  // namespace timsort::oracle
