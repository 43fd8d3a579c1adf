#include "oracle/judge/matcher.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

#include "oracle/port/reference.hpp"

namespace timsort::oracle {
namespace {

// A dialect that has already differed is tried again only on inputs up to this length.
constexpr std::size_t longest_scored_input = 600;

// Asking the same questions counts for more than asking them in the same words.
constexpr double bonus_for_same_calls = 0.1;

}  // namespace

dialect_matcher::dialect_matcher() : records_(dialects().size()) {}

void dialect_matcher::observe(const key_list& keys, const call_list& calls) {
  observed_ = true;
  const bool scored = keys.size() <= longest_scored_input;
  const call_list asked = scored ? questions(calls) : call_list();
  for (std::size_t k = 0; k < records_.size(); k++) {
    record& entry = records_[k];
    if (entry.difference && !scored) continue;
    const call_list model = sort_as(dialects()[k].dialect, keys).calls;
    if (model == calls) {
      if (scored) entry.likeness += 1 + bonus_for_same_calls;
      continue;
    }
    if (!entry.difference || keys.size() < entry.difference->size()) entry.difference = keys;
    if (!scored) continue;
    const call_list expected = questions(model);
    entry.likeness +=
        static_cast<double>(common_prefix(asked, expected)) /
        static_cast<double>(std::max({asked.size(), expected.size(), std::size_t{1}}));
  }
}

std::vector<std::string> dialect_matcher::matching() const {
  std::vector<std::string> names;
  for (std::size_t k = 0; observed_ && k < records_.size(); k++) {
    if (!records_[k].difference) names.emplace_back(dialects()[k].name);
  }
  return names;
}

std::string dialect_matcher::nearest(std::optional<timsort_rule> rule) const {
  // Short inputs seldom tell the rules apart. Of equals, prefer one without the stack bug.
  const auto merit = [&](std::size_t k) {
    const timsort_rule its_rule = dialects()[k].dialect.rule;
    return std::tuple(!records_[k].difference, its_rule == rule, records_[k].likeness,
                      its_rule != TIMSORT_RULE_THREE);
  };
  std::size_t best = 0;
  for (std::size_t k = 1; k < records_.size(); k++) best = merit(k) > merit(best) ? k : best;
  return dialects()[best].name;
}

const std::optional<key_list>& dialect_matcher::difference(std::string_view dialect_name) const {
  for (std::size_t k = 0; k < records_.size(); k++) {
    if (dialects()[k].name == dialect_name) return records_[k].difference;
  }
  throw std::invalid_argument("unknown dialect '" + std::string(dialect_name) + "'");
}

}  // namespace timsort::oracle
