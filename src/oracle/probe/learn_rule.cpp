// Learns in what order a port merges long natural runs.
#include <algorithm>
#include <iterator>
#include <numeric>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/merges.hpp"
#include "oracle/probe/learn.hpp"

namespace timsort::oracle {
namespace {

// Two rules seldom agree on more than half of such inputs.
constexpr std::size_t random_rule_probes = 16;
constexpr std::size_t least_rule_probes = 12;  // that must go right

// Rules that those leave in doubt are played on this many inputs, in search of one that parts them.
constexpr std::size_t simulated_inputs = 600;

// No two stretches of these runs are equally long, so it cannot matter how a port breaks ties.
// Empty if no such runs were found within the length.
run_list runs_without_ties(std::size_t least, std::size_t max_length, seeded_random& random) {
  constexpr int attempts = 2000;
  for (int attempt = 0; attempt < attempts; attempt++) {
    run_list runs(random.between(7, 10));
    for (std::uint64_t& run : runs) run = least + random.size_up_to(6 * least + 200);
    run_list sums;
    for (std::size_t first = 0; first < runs.size(); first++) {
      std::uint64_t sum = 0;
      for (std::size_t last = first; last < runs.size(); last++) sums.push_back(sum += runs[last]);
    }
    std::ranges::sort(sums);
    if (std::ranges::adjacent_find(sums) == sums.end() && sums.back() <= max_length) return runs;
  }
  return {};
}

std::vector<run_list> random_inputs(std::size_t least, std::size_t max_length) {
  seeded_random random(1, "rule");
  std::vector<run_list> inputs;
  while (inputs.size() < simulated_inputs) {
    run_list runs = runs_without_ties(least, max_length, random);
    if (runs.empty()) break;
    inputs.push_back(std::move(runs));
  }
  return inputs;
}

// Whether a port with the rival rule would, on these runs, be seen not to have the first.
bool tells_apart(const collapse_rule& first, const collapse_rule& rival, const run_list& runs) {
  return !begins_with(play_rule(rival, runs).merges, play_rule(first, runs));
}

std::optional<run_list> runs_that_part(const collapse_rule& first, const collapse_rule& rival,
                                       const std::vector<run_list>& inputs) {
  const auto found = std::ranges::find_if(
      inputs, [&](const run_list& runs) { return tells_apart(first, rival, runs); });
  return found == inputs.end() ? std::nullopt : std::optional(*found);
}

run_list runs_that_break(const collapse_rule& rule, std::size_t least) {
  if (!rule.aims_at_invariants() || rule == rule.mended()) return {};
  const std::vector<run_list> inputs = random_inputs(least, max_case_length);
  const auto found = std::ranges::find_if(inputs, [&](const run_list& runs) {
    return play_rule(rule, runs).first_broken && tells_apart(rule.mended(), rule, runs);
  });
  return found == inputs.end() ? run_list() : *found;
}

// Few inputs tell the three-run rule from the four-run rule. This one does, at the least scale at
// which the port keeps its runs, and with so many runs at rest below it. If it `goes_on`,
// it also shows a port that does better than the three-run rule.
run_list telling_runs(const profile& learned, int below, bool goes_on) {
  for (std::uint64_t scale = 1;; scale++) {
    run_list runs = {103, 68, 19, 17, 23, 26};
    if (goes_on) runs.push_back(20);
    for (int k = 0; k < below; k++) runs.insert(runs.begin(), 2 * runs[0] + runs[1]);
    for (std::uint64_t& run : runs) run *= scale;
    if (learned.keeps_runs(runs)) return runs;
  }
}

std::optional<seen_merges> merges_of(const prober& ask, const profile& learned,
                                     const run_list& runs) {
  const key_list keys = overlapping_runs(runs);
  const std::optional<call_list> calls = ask.calls_for(keys, learned.from_the_end);
  return calls ? read_merges(keys, *calls) : std::nullopt;
}

// Whether the first merge changes as X goes from just over Y + Z to just under it. Rules of other
// designs have no threshold there. A port that collapses late shows it only above some bases.
bool turns_on_invariant(const prober& ask, const profile& learned) {
  const auto turns = [&](std::uint64_t unit, int below) {
    const auto first_merge = [&](std::uint64_t x) {
      run_list runs = {x, 7 * unit, 3 * unit, unit, unit + 3, unit};
      for (int k = 0; k < below; k++) runs.insert(runs.begin(), runs[0] + runs[1] + 4 * unit);
      const std::optional<seen_merges> seen = merges_of(ask, learned, runs);
      return seen ? seen->merges[0].hi - seen->merges[0].lo : 0;
    };
    const std::size_t of_the_short_runs = 2 * unit + 3;
    if (first_merge(10 * unit + 1) != of_the_short_runs) return false;
    return first_merge(10 * unit - 1) > of_the_short_runs;
  };
  const std::uint64_t unit = std::max<std::uint64_t>(learned.ample_run(), 8);
  for (int below = 0; below < 4; below++) {
    if (turns(unit, below) && turns(unit + unit / 3, below)) return true;
  }
  return false;
}

bool merges_in_pairs(const seen_merges& seen) {
  run_list ends(seen.runs.size());
  std::partial_sum(seen.runs.begin(), seen.runs.end(), ends.begin());
  std::vector<std::size_t> boundaries;
  boundaries.reserve(seen.merges.size());
  for (const merge_step& merge : seen.merges) {
    boundaries.push_back(
        static_cast<std::size_t>(std::ranges::find(ends, merge.mid) - ends.begin()) + 1);
  }
  return is_bottom_up(boundaries);
}

bool merges_each_at_once(const seen_merges& seen) {
  return std::ranges::all_of(seen.merges, [](const merge_step& merge) { return merge.lo == 0; });
}

// A port that collapses late, scans ahead or is of another design soon shows a top that breaks R9.
void learn_stack(const std::vector<seen_merges>& all, profile& learned) {
  run_list breaking;
  std::size_t depth = 0;
  for (const seen_merges& seen : all) {
    const seen_stacks stacks = stacks_before_scans(seen);
    if (!stacks.tops_hold || stacks.count + 1 < seen.runs.size()) return;
    depth = std::max(depth, stacks.depth);
    if (!stacks.first_break || !breaking.empty()) continue;
    // Two short runs more show whether the break lasts.
    breaking = seen.runs;
    breaking.resize(*stacks.first_break);
    breaking.resize(breaking.size() + 2, learned.ample_run());
  }
  learned.shows_its_stack = depth >= 3;
  learned.breaking_runs = std::move(breaking);
}

}  // namespace

void learn_rule(const prober& ask, profile& learned) {
  std::vector<seen_merges> all;
  const auto add = [&](const run_list& runs) {
    std::optional<seen_merges> seen = merges_of(ask, learned, runs);
    if (seen) all.push_back(std::move(*seen));
    return seen.has_value();
  };
  const bool can_tell = add(telling_runs(learned, 0, false));
  for (const int below : {0, 2}) add(telling_runs(learned, below, true));
  const std::vector<run_list> inputs = random_inputs(learned.ample_run(), ask.max_length);
  for (std::size_t k = 0; k < std::min(random_rule_probes, inputs.size()); k++) add(inputs[k]);
  if (all.size() < least_rule_probes) {
    // Equal blocks are also what a timsort makes of a zigzag. Of a short one, it makes so few that
    // their merges may look like those of any design.
    if (learned.built_as == design::blocks || inputs.size() < random_rule_probes) {
      learned.built_as = design::unknown;
    }
    return;
  }

  const auto explains_all = [&](const collapse_rule& rule) {
    return std::ranges::all_of(all, [&](const seen_merges& seen) {
      return begins_with(seen.merges, play_rule(rule, seen.runs));
    });
  };
  std::vector<collapse_rule> fitting;
  std::ranges::copy_if(collapse_rules(), std::back_inserter(fitting), explains_all);
  // The soundest rule that fits is taken only when it has been tried against each of the others.
  while (fitting.size() > 1) {
    const std::optional<run_list> runs = runs_that_part(fitting[0], fitting[1], inputs);
    const collapse_rule rival = fitting[1];
    if (runs) add(*runs);
    if (explains_all(fitting[0])) std::erase(fitting, rival);
    std::erase_if(fitting, [&](const collapse_rule& rule) { return !explains_all(rule); });
  }

  if (!fitting.empty()) {
    learned.built_as = design::timsort;
    if (!can_tell) return;
    learned.rule = fitting[0];
    learned.breaking_runs = runs_that_break(fitting[0], learned.ample_run());
  } else if (!std::ranges::all_of(all, &seen_merges::in_turn)) {
    // It is no natural merge sort, or none that can be read.
    if (learned.built_as == design::blocks && learned.finds_runs)
      learned.built_as = design::unknown;
  } else if (std::ranges::all_of(all, merges_in_pairs)) {
    learned.built_as = design::run_pairs;
  } else {
    learned.tests_invariant = turns_on_invariant(ask, learned);
    learned.built_as = learned.tests_invariant ? design::timsort : design::natural_merge;
    learned.merges_at_once = std::ranges::all_of(all, merges_each_at_once);
    if (can_tell) learn_stack(all, learned);
  }
}

}  // namespace timsort::oracle
