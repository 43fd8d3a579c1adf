#include "oracle/judge/stacks.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <numeric>
#include <set>

#include "oracle/cases/keys.hpp"

namespace timsort::oracle {
namespace {

class rebuilder {
 public:
  explicit rebuilder(const run_list& runs) : unscanned_(runs) {
    for (std::size_t run = 0; run < runs.size(); run++) {
      bounds_.insert(run_of_.size());
      run_of_.insert(run_of_.end(), runs[run], run);
      unscanned_[run]--;
    }
    bounds_.insert(run_of_.size());
    compared_with_next_.resize(run_of_.size());
  }

  // False if no natural merge sort would ask this now.
  bool follow(std::size_t low, std::size_t high) {
    if (high >= run_of_.size()) return false;
    if (run_of_[low] == run_of_[high]) {
      if (low + 1 == high) scan(low);
      return true;
    }
    // Neighbours across a boundary end a scan, or test whether a merge can be skipped.
    if (low + 1 == high) return true;
    const auto mid = bounds_.upper_bound(low);
    if (high < *mid) return true;
    const std::size_t hi = *std::next(mid);
    if (high >= hi || unscanned_[run_of_[low]] != 0 || unscanned_[run_of_[high]] != 0) return false;
    history_.merges.push_back({*std::prev(mid), *mid, hi});
    bounds_.erase(mid);
    return true;
  }

  [[nodiscard]] std::optional<merge_history> result() const {
    const bool all_scanned = std::reduce(unscanned_.begin(), unscanned_.end()) == 0;
    return bounds_.size() == 2 && all_scanned ? std::optional(history_) : std::nullopt;
  }

 private:
  void scan(std::size_t low) {
    if (compared_with_next_[low]) return;
    compared_with_next_[low] = true;
    unscanned_[run_of_[low]]--;
    if (run_of_[low] != history_.stacks.size() + 1) return;
    resting_stack& stack = history_.stacks.emplace_back();
    stack.merges_before = history_.merges.size();
    for (auto end = std::next(bounds_.begin()); *end <= low; ++end) {
      stack.runs.push_back(*end - *std::prev(end));
    }
  }

  run_list unscanned_;  // for each run, the neighbours in it that are yet to be compared
  std::vector<std::size_t> run_of_;
  std::vector<bool> compared_with_next_;
  std::set<std::size_t> bounds_;  // of the runs as merged so far
  merge_history history_;
};

// The lower of the two runs that the rule merges next.
std::optional<std::size_t> next_merge(const collapse_rule& rule, const run_list& stack) {
  const std::size_t height = stack.size();
  const auto down = [&](std::size_t places) { return stack[height - 1 - places]; };
  const bool short_x = height >= rule.x_from && rule.tests_x && down(2) <= down(1) + down(0);
  const bool short_w = height >= rule.w_from && rule.tests_w && down(3) <= down(2) + down(1);
  if (rule.needs_both && height > 3 ? short_x && short_w : short_x || short_w) {
    return rule.merges_below && down(2) < down(0) ? height - 3 : height - 2;
  }
  if (rule.tests_y && height > 1 && down(1) <= down(0)) {
    const bool below = !rule.tests_x && rule.merges_below && height > 2 && down(2) < down(0);
    return below ? height - 3 : height - 2;
  }
  return std::nullopt;
}

merge_history play(const collapse_rule& rule, const run_list& runs) {
  if (rule.kernel) {
    dialect never_extends = default_dialect;
    never_extends.cutoff = 2;
    never_extends.rule = *rule.kernel;
    return sort_as(never_extends, overlapping_runs(runs)).history;
  }
  merge_history history;
  run_list stack;
  for (std::size_t run = 0; run + 1 < runs.size(); run++) {
    stack.push_back(runs[run]);
    while (const std::optional<std::size_t> at = next_merge(rule, stack)) {
      const auto left = stack.begin() + static_cast<std::ptrdiff_t>(*at);
      const std::size_t lo = std::reduce(stack.begin(), left);
      history.merges.push_back({lo, lo + left[0], lo + left[0] + left[1]});
      left[0] += left[1];
      stack.erase(left + 1);
    }
    history.stacks.push_back({stack, history.merges.size()});
  }
  return history;
}

}  // namespace

std::optional<merge_history> rebuild_merges(const run_list& runs, const call_list& calls) {
  rebuilder state(runs);
  for (const auto [low, high] : questions(calls)) {
    if (low < 0 || !state.follow(static_cast<std::size_t>(low), static_cast<std::size_t>(high))) {
      return std::nullopt;
    }
  }
  return state.result();
}

std::span<const collapse_rule> collapse_rules() {
  static const std::vector<collapse_rule> all = [] {
    std::vector<collapse_rule> rules = {
        {TIMSORT_RULE_FOUR}, {TIMSORT_RULE_POWER}, {TIMSORT_RULE_THREE, true, true, false}};
    constexpr std::array<std::array<bool, 3>, 6> tests = {{{true, true, true},
                                                           {true, true, false},
                                                           {false, true, true},
                                                           {false, true, false},
                                                           {true, false, true},
                                                           {true, false, false}}};
    for (const auto [y, x, w] : tests) {
      rules.push_back({std::nullopt, y, x, w, false});
      if (!(y && x)) rules.push_back({std::nullopt, y, x, w, true});
    }
    for (const bool below : {true, false}) {
      rules.push_back({.merges_below = below, .x_from = 4});
      rules.push_back({.merges_below = below, .x_from = 4, .w_from = 5});
      rules.push_back({.tests_w = false, .merges_below = below, .x_from = 4});
      rules.push_back({.merges_below = below, .needs_both = true});
    }
    return rules;
  }();
  return all;
}

std::optional<merge_history> explained_by(const collapse_rule& rule, const run_list& runs,
                                          const merge_history& seen) {
  merge_history model = play(rule, runs);
  model.merges.resize(model.stacks.empty() ? 0 : model.stacks.back().merges_before);
  const bool begins_so = model.merges.size() <= seen.merges.size() &&
                         std::equal(model.merges.begin(), model.merges.end(), seen.merges.begin());
  return begins_so ? std::optional(model) : std::nullopt;
}

std::optional<std::size_t> broken_run(const run_list& stack, std::size_t lowest) {
  for (std::size_t k = lowest; k + 1 < stack.size(); k++) {
    if (stack[k] < stack[k + 1] + (k + 2 < stack.size() ? stack[k + 2] : 0)) return k;
  }
  return std::nullopt;
}

}  // namespace timsort::oracle
