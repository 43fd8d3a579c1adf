#include "oracle/model/history.hpp"

#include <timsort/policy.h>

#include <algorithm>
#include <utility>

#include "audit/play.hpp"

namespace timsort::oracle {
namespace {

// `first` and each place above it that also breaks R9.
std::vector<std::size_t> broken_places(std::span<const std::size_t> bounds, std::size_t first) {
  std::vector<std::size_t> places{first};
  for (;;) {
    const auto above = bounds.subspan(places.back() + 1);
    const std::size_t next = timsort_first_broken(above.data(), above.size() - 1);
    if (next == TIMSORT_NONE) return places;
    places.push_back(places.back() + 1 + next);
  }
}

class recorder final : public observer {
 public:
  recorder(history& sort, timsort_rule rule) : sort_(sort), rule_(rule) {}

  // A run is announced after its comparisons, and a merge before its own.
  void count_comparison() {
    ++sort_.comparisons;
    ++(is_merging_ ? merges().back().comparisons : run_comparisons_);
  }

  void on_run(std::size_t start, std::size_t natural_end, std::size_t end) override {
    step next;
    next.run = {start, end - start, natural_end - start, std::exchange(run_comparisons_, 0)};
    if (!sort_.steps.empty()) next.stack = sort_.steps.back().stack;
    next.depth = next.stack.size() + 1;
    sort_.steps.push_back(std::move(next));
    is_in_step_ = true;
  }

  void on_merge(std::size_t lo, std::size_t mid, std::size_t hi) override {
    merges().push_back({lo, mid - lo, hi - mid, 0, sort_.comparisons});
    sort_.merge_cost += hi - lo;
    is_merging_ = true;
    if (is_in_step_ && rule_ == TIMSORT_RULE_POWER) --sort_.steps.back().depth;
  }

  void on_collapse(std::span<const std::size_t> bounds,
                   std::optional<std::size_t> broken) override {
    is_merging_ = false;
    if (!std::exchange(is_in_step_, false)) return;
    sort_.steps.back().stack = audit::lengths_between(bounds);
    if (broken) sort_.steps.back().broken = broken_places(bounds, *broken);
  }

 private:
  std::vector<merge_event>& merges() {
    return is_in_step_ ? sort_.steps.back().merges : sort_.final_merges;
  }

  history& sort_;
  timsort_rule rule_;
  bool is_in_step_ = false;
  bool is_merging_ = false;
  std::uint64_t run_comparisons_ = 0;
};

}  // namespace

std::optional<std::size_t> history::first_broken() const {
  const auto found =
      std::ranges::find_if(steps, [](const step& next) { return !next.broken.empty(); });
  if (found == steps.end()) return std::nullopt;
  return static_cast<std::size_t>(found - steps.begin());
}

std::vector<merge_event> history::all_merges() const {
  std::vector<merge_event> all;
  for (const step& next : steps) all.insert(all.end(), next.merges.begin(), next.merges.end());
  all.insert(all.end(), final_merges.begin(), final_merges.end());
  return all;
}

history record_history(const dialect& rules, std::size_t length,
                       const std::function<int(handle, handle)>& compare) {
  history sort;
  sort.length = length;
  recorder listener(sort, rules.rule);
  std::vector<handle> order = indices(length);
  const auto counted_compare = [&](handle x, handle y) {
    listener.count_comparison();
    return compare(x, y);
  };
  sort.status = sort_handles(order, counted_compare, {rules, &listener});
  sort.overflow = sort.status == TIMSORT_STACK_OVERFLOW;
  if (sort.overflow && sort.steps.size() > 1)
    sort.steps.back().broken = sort.steps.end()[-2].broken;
  std::uint64_t saved = 0;
  for (const step& next : sort.steps) {
    sort.depth = std::max(sort.depth, next.depth);
    saved += timsort_xlgx(next.run.length);
  }
  sort.merge_cost_bound = timsort_merge_bound(rules.rule, sort.length, saved);
  sort.comparisons_bound = std::min(timsort_call_bound(&rules, sort.length, sort.merge_cost),
                                    timsort_worst_calls(rules.rule, sort.length));
  return sort;
}

}  // namespace timsort::oracle
