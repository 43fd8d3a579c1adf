#include "oracle/cases/sort_case.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "audit/keys.hpp"
#include "audit/play.hpp"

namespace timsort::oracle {

sort_case case_of(key_list keys) {
  sort_case made;
  made.keys = std::move(keys);
  return made;
}

sort_case case_of_runs(run_list runs) {
  sort_case made;
  // Keys for runs of at most two elements are enough to have their form checked.
  run_list outline = runs;
  for (std::uint64_t& run : outline) run = std::min<std::uint64_t>(run, 2);
  audit::keys_for_runs(outline);
  if (audit::total_length(runs) <= longest_listed_runs) made.keys = audit::keys_for_runs(runs);
  made.runs = std::move(runs);
  return made;
}

bool lists_keys(const sort_case& input) { return input.runs.empty() || !input.keys.empty(); }

std::size_t length_of(const sort_case& input) {
  return lists_keys(input) ? input.keys.size() : audit::total_length(input.runs);
}

key_list keys_of(const sort_case& input) {
  return lists_keys(input) ? input.keys : audit::keys_for_runs(input.runs);
}

std::optional<std::string_view> missing_feature(const sort_case& input,
                                                const port_features& offered) {
  if (input.range && !offered.ranges) return "ranges";
  if (offered.numbers &&
      (input.comparator != comparator_plan{} || is_inconsistent(input) || input.dialect)) {
    return "a comparator";
  }
  if (input.comparator.throw_at != 0 && !offered.throws) return "throws";
  if (input.comparator.answers != comparator_plan{}.answers && !offered.answers) {
    return "LESS, EQUAL and GREATER";
  }
  if ((!input.comparator.lies.empty() && !offered.lies) ||
      (input.comparator.nest_every != 0 && !offered.nests)) {
    return "SCRIPT";
  }
  for (const double answer : input.comparator.answers) {
    if (answer != std::trunc(answer) && !offered.fractions) return "fractions";
    if (std::abs(answer) > std::numeric_limits<std::int32_t>::max() && !offered.wide) return "wide";
  }
  for (const sort_case& other : input.between) {
    if (const auto missing = missing_feature(other, offered)) return missing;
  }
  return std::nullopt;
}

index_range range_of(const sort_case& input) {
  return input.range.value_or(index_range{0, length_of(input)});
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
