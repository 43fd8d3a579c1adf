// The three-run rule (R10): a bound and a search, worked out once for each least run.
#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "audit/depth_costs.hpp"
#include "audit/three_run/bound.hpp"
#include "audit/three_run/search.hpp"

namespace timsort::audit {
namespace {

// Until the stack holds more runs than this at rest, the rule tests them all.
constexpr std::size_t tested_runs = 3;

// Least runs that agree in their leading eight bits share their tables. This is the value of the
// last of those bits.
std::uint64_t unit_of(std::uint64_t min_run) {
  return std::uint64_t{1} << std::bit_width(min_run >> 8);
}

class three_run_rule final : public depth_costs {
 public:
  explicit three_run_rule(std::uint64_t longest) : longest_(longest) {}

  std::uint64_t necessary(std::size_t depth, std::uint64_t min_run) override {
    if (depth <= tested_runs + 1) return unbroken_->necessary(depth, min_run);
    const std::uint64_t rounded_down = min_run - min_run % unit_of(min_run);
    const std::uint64_t reach = reach_for(depth, rounded_down);
    const auto [entry, is_new] = bounds_.try_emplace({rounded_down, reach});
    if (is_new) entry->second = three_run::necessary_lengths(rounded_down, reach);
    return depth - 2 < entry->second.size() ? entry->second[depth - 2] : out_of_reach;
  }

  std::uint64_t sufficient(std::size_t depth, std::uint64_t min_run) override {
    return std::min(unbroken_->sufficient(depth, min_run), searched_length(depth, min_run));
  }

  run_list runs(std::size_t depth, std::uint64_t min_run, std::uint64_t length) override {
    if (unbroken_->sufficient(depth, min_run) <= length) {
      return unbroken_->runs(depth, min_run, length);
    }
    run_list all = search_for(depth, min_run).runs_for(depth);
    for (std::size_t k = 0; k + 1 < all.size(); ++k) all[k] *= unit_of(min_run);
    all.front() += length - searched_length(depth, min_run);
    return all;
  }

 private:
  using table_key = std::pair<std::uint64_t, std::uint64_t>;  // a least run and a reach

  // The longest input that matters to this depth and its neighbours, which share their tables.
  std::uint64_t reach_for(std::size_t depth, std::uint64_t min_run) const {
    constexpr std::size_t neighbours = 12;
    const std::size_t deepest = (depth + neighbours - 1) / neighbours * neighbours;
    return std::min(longest_, unbroken_->sufficient(deepest, min_run));
  }

  // The search counts in units, and the last run stays one element long.
  std::uint64_t searched_length(std::size_t depth, std::uint64_t min_run) {
    if (depth <= tested_runs + 1) return out_of_reach;
    const std::optional<std::uint64_t> units = search_for(depth, min_run).length_for(depth);
    if (!units || *units - 1 > longest_ / unit_of(min_run)) return out_of_reach;
    return (*units - 1) * unit_of(min_run) + 1;
  }

  const three_run::search& search_for(std::size_t depth, std::uint64_t min_run) {
    const std::uint64_t unit = unit_of(min_run);
    const std::uint64_t units = (min_run + unit - 1) / unit;
    const std::uint64_t reach = reach_for(depth, units);
    return searches_.try_emplace({units, reach}, units, reach).first->second;
  }

  std::uint64_t longest_;
  // A stack that keeps R9 is at rest under this rule too.
  std::unique_ptr<depth_costs> unbroken_ = four_run_costs();
  std::map<table_key, std::vector<std::uint64_t>> bounds_;
  std::map<table_key, three_run::search> searches_;
};

}  // namespace

std::unique_ptr<depth_costs> three_run_costs(std::uint64_t longest) {
  return std::make_unique<three_run_rule>(longest);
}

}  // namespace timsort::audit
