#include "oracle/probe/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "audit/play.hpp"
#include "oracle/evidence/blocks.hpp"

namespace timsort::oracle {
namespace {

// Twice the longest minrun of any dialect.
constexpr std::size_t assumed_minrun = 128;

// Cases are built from multiples of the cutoff, so outside these they would be too small to mean
// anything or too large to send.
constexpr std::size_t least_cutoff_of_cases = 8;
constexpr std::size_t greatest_cutoff_of_cases = 256;

constexpr std::array<std::uint64_t, 3> usual_cutoffs = {16, 32, 64};

// With this cutoff, minrun is the constant at each power of two.
std::size_t effective_cutoff(const profile& learned) {
  return learned.constant_minrun ? 2 * *learned.constant_minrun
                                 : learned.cutoff.value_or(default_dialect.cutoff);
}

// Every rule and cutoff that the probes have not ruled out.
std::vector<audit::policy> possible_policies(const profile& learned) {
  if (!learned.merges_runs() && learned.built_as != design::unknown) return {};
  std::vector<std::uint64_t> cutoffs = {effective_cutoff(learned)};
  for (const std::uint64_t usual : usual_cutoffs) {
    if (!learned.knows_minrun() && usual != cutoffs[0]) cutoffs.push_back(usual);
  }
  std::vector<audit::policy> all;
  for (const timsort_rule rule : {TIMSORT_RULE_THREE, TIMSORT_RULE_FOUR, TIMSORT_RULE_POWER}) {
    if (learned.rule && learned.rule->kernel.value_or(rule) != rule) continue;
    for (const std::uint64_t cutoff : cutoffs) {
      all.push_back({rule, cutoff, learned.minrun.value_or(TIMSORT_MINRUN_FIXED)});
    }
  }
  return all;
}

}  // namespace

bool profile::merges_runs() const {
  return built_as == design::timsort || built_as == design::natural_merge ||
         built_as == design::run_pairs;
}

std::size_t profile::ample_run() const {
  if (longest_block == 0) return assumed_minrun + 1;
  return std::max(first_split, constant_minrun.value_or(minrun ? *cutoff : longest_block)) + 1;
}

bool profile::keeps_runs(const run_list& runs) const {
  if (runs.empty() || audit::total_length(runs) < first_split) return false;
  if (minrun) return !audit::first_short_run({TIMSORT_RULE_FOUR, *cutoff, *minrun}, runs);
  const std::size_t least = constant_minrun.value_or(ample_run());
  return std::all_of(runs.begin(), runs.end() - 1, [&](std::uint64_t run) { return run >= least; });
}

std::string_view profile::design_name() const {
  constexpr std::array<std::string_view, 8> names = {
      "unknown", "timsort",   "natural-merge", "natural-bottom-up",
      "blocks",  "bottom-up", "top-down",      "insertion"};
  return names[static_cast<std::size_t>(built_as)];
}

std::string_view profile::rule_name() const {
  return rule && rule->kernel ? audit::rule_name(*rule->kernel) : "unknown";
}

std::string profile::minrun_name() const {
  if (constant_minrun) return "always " + std::to_string(*constant_minrun);
  if (minrun) return *minrun == TIMSORT_MINRUN_FIXED ? "fixed" : "varying";
  return cutoff ? "other" : "unknown";
}

std::string_view profile::gallop_name() const {
  if (gallop == TIMSORT_GALLOP_ADAPTIVE) return "adaptive";
  if (gallop) return *gallop == TIMSORT_GALLOP_FIXED ? "fixed" : "sticky";
  return gallop_was_tried ? "other" : gallops == false ? "none" : "unknown";
}

std::string profile::description() const {
  const std::string pieces = longest_block <= shortest_visible_block ? "the smallest of blocks"
                             : constant_minrun ? fmt::format("fixed blocks of {}", *constant_minrun)
                                               : "fixed blocks of minrun elements";
  switch (built_as) {
    case design::natural_merge:
      if (merges_at_once) {
        return "It is not a timsort: it is a natural merge sort with no stack, which merges each "
               "run at once with all before it.";
      }
      return "It is a natural merge sort, but no known rule explains the order of its merges.";
    case design::run_pairs:
      return "It is not a timsort: it finds natural runs, but merges them bottom-up in pairs.";
    case design::blocks:
      return "It is not a timsort: it sorts " + pieces + " and merges them, whatever the runs.";
    case design::bottom_up:
      return "It is not a timsort: it sorts " + pieces + " and merges them bottom-up.";
    case design::top_down:
      return "It is not a timsort: it is a top-down merge sort, which halves whatever it is given.";
    case design::insertion:
      return "It is not a timsort: like an insertion sort, it takes one element at a time and "
             "never merges.";
    case design::timsort:
    case design::unknown:
      break;
  }
  return "";
}

port_traits traits_of(const profile& learned) {
  port_traits target;
  target.policy.cutoff =
      std::clamp(effective_cutoff(learned), least_cutoff_of_cases, greatest_cutoff_of_cases);
  target.policy.minrun = learned.minrun.value_or(TIMSORT_MINRUN_FIXED);
  if (learned.rule) {
    const timsort_rule nearest = learned.rule->tests_w ? TIMSORT_RULE_FOUR : TIMSORT_RULE_THREE;
    target.policy.rule = learned.rule->kernel.value_or(nearest);
    target.waits = learned.rule->waits;
  }
  target.other_policies = possible_policies(learned);
  std::erase_if(target.other_policies, [&](const audit::policy& other) {
    return other.rule == target.policy.rule && other.cutoff == target.policy.cutoff;
  });
  if (learned.merges_runs()) target.ample_run = learned.ample_run();
  target.breaking_runs = learned.breaking_runs;
  target.from_the_end = learned.from_the_end;
  return target;
}

dialect dialect_like(const profile& learned) {
  const audit::policy policy = traits_of(learned).policy;
  dialect like = default_dialect;
  like.cutoff = static_cast<unsigned>(policy.cutoff);
  like.minrun = policy.minrun;
  like.rule = policy.rule;
  like.gallop = learned.gallop.value_or(like.gallop);
  return like;
}

}  // namespace timsort::oracle
