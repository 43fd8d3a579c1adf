#include "oracle/run/matcher.hpp"

#include <algorithm>
#include <tuple>

#include "oracle/evidence/calls.hpp"
#include "oracle/model/reference.hpp"

namespace timsort::oracle {
namespace {

// Likeness is measured on a sample, since it takes a sort in every dialect: on inputs up to this
// length, and on one in so many of them.
constexpr std::size_t longest_scored_input = 600;
constexpr std::size_t inputs_per_score = 7;

// Asking the same questions counts for more than asking them in the same words.
constexpr double bonus_for_same_calls = 0.1;

double likeness_of(const call_list& asked, const call_list& expected) {
  if (asked == expected) return 1;
  return static_cast<double>(common_prefix(asked, expected)) /
         static_cast<double>(std::max(asked.size(), expected.size()));
}

}  // namespace

bool dialect_matcher::record::would_prefer(bool only_in_form, std::size_t length) const {
  return !difference || std::pair(only_in_form, length) <
                            std::pair(difference->only_in_form, difference->input.keys.size());
}

dialect_matcher::dialect_matcher(std::string_view expected) {
  for (const named_dialect& entry : dialects()) {
    records_.emplace_back().expected = expected == entry.name;
  }
}

void dialect_matcher::observe(const sort_case& input, const whole_sort& sorted) {
  const bool some_match =
      std::ranges::any_of(records_, [](const record& one) { return !one.difference; });
  const bool scored = observed_++ % inputs_per_score == 0 && !some_match &&
                      sorted.keys.size() <= longest_scored_input;
  const std::size_t length = input.keys.size();
  std::optional<call_list> asked;
  for (std::size_t k = 0; k < records_.size(); k++) {
    record& entry = records_[k];
    const dialect& which = dialects()[k].dialect;
    if (!entry.difference && makes_calls(which, sorted.keys, sorted.calls)) continue;
    const bool followed_up = (!some_match || entry.expected) && entry.would_prefer(false, length);
    if (entry.difference && !followed_up && !scored) continue;

    const call_list model = calls_as(which, sorted.keys);
    if (model == sorted.calls) {
      entry.likeness += scored ? 1 + bonus_for_same_calls : 0;
      continue;
    }
    if (!asked) asked = questions(sorted.calls);
    const call_list expected = questions(model);
    if (scored) entry.likeness += likeness_of(*asked, expected);
    const bool only_in_form = *asked == expected;
    if (!entry.would_prefer(only_in_form, length)) continue;
    entry.difference = {input, only_in_form};
    entry.difference->input.between.clear();
  }
}

void dialect_matcher::absorb(const dialect_matcher& other) {
  observed_ += other.observed_;
  for (std::size_t k = 0; k < records_.size(); k++) {
    const auto& [expected, likeness, difference] = other.records_[k];
    records_[k].likeness += likeness;
    if (difference &&
        records_[k].would_prefer(difference->only_in_form, difference->input.keys.size())) {
      records_[k].difference = difference;
    }
  }
}

std::vector<std::string> dialect_matcher::matching() const {
  std::vector<std::string> names;
  for (std::size_t k = 0; has_observed() && k < records_.size(); k++) {
    if (!records_[k].difference) names.emplace_back(dialects()[k].name);
  }
  return names;
}

std::string dialect_matcher::nearest(std::optional<timsort_rule> rule) const {
  // Short inputs seldom tell the rules apart. Of equals, prefer one without the stack bug.
  const auto merit = [&](std::size_t k) {
    const timsort_rule its_rule = dialects()[k].dialect.rule;
    const std::optional<difference_seen>& difference = records_[k].difference;
    return std::tuple(!difference, its_rule == rule, records_[k].likeness,
                      difference ? difference->input.keys.size() : 0,
                      its_rule != TIMSORT_RULE_THREE);
  };
  std::size_t best = 0;
  for (std::size_t k = 1; k < records_.size(); k++) best = merit(k) > merit(best) ? k : best;
  return dialects()[best].name;
}

std::optional<sort_case> dialect_matcher::difference(std::string_view dialect_name) const {
  for (std::size_t k = 0; k < records_.size(); k++) {
    if (dialects()[k].name == dialect_name && records_[k].difference) {
      return records_[k].difference->input;
    }
  }
  return std::nullopt;
}

}  // namespace timsort::oracle
