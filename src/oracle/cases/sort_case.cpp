#include "oracle/cases/sort_case.hpp"

#include <algorithm>
#include <utility>

#include "audit/keys.hpp"

namespace timsort::oracle {

sort_case case_of(key_list keys) {
  sort_case made;
  made.keys = std::move(keys);
  return made;
}

sort_case case_of_runs(run_list runs) {
  sort_case made = case_of(audit::keys_for_runs(runs));
  made.runs = std::move(runs);
  return made;
}

index_range range_of(const sort_case& input) {
  return input.range.value_or(index_range{0, input.keys.size()});
}

bool is_inconsistent(const sort_case& input) {
  const auto [less, equal, greater] = input.comparator.answers;
  return less >= 0 || equal != 0 || greater <= 0 || !input.comparator.lies.empty() ||
         std::find(input.keys.begin(), input.keys.end(), nan_key) != input.keys.end();
}

bool is_plain(const sort_case& input) {
  return !input.range && input.between.empty() && input.comparator == comparator_plan{} &&
         !is_inconsistent(input);
}

}  // namespace timsort::oracle
