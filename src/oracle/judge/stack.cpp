#include "oracle/judge/stack.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"

namespace timsort::oracle {
namespace {

// With fewer runs there is no choice of merges.
constexpr std::size_t least_telling_runs = 3;

std::string_view mend_for(const collapse_rule& rule, std::size_t runs_above_break) {
  if (!rule.tests_y) return "The port never tests the top two runs. Also merge when Y <= Z";
  if (!rule.tests_x) return "The port leaves out a collapse test. Also merge when X <= Y + Z";
  if (rule.x_from > 3 || rule.w_from > 4) {
    return "The port skips a collapse test at the bottom of the stack. Merge when X <= Y + Z from "
           "three runs on, and when W <= X + Y from four";
  }
  if (rule.needs_both) {
    return "The port merges only when both X <= Y + Z and W <= X + Y. Either is reason enough";
  }
  if (rule.stops != early_stop::never && (rule.tests_w || runs_above_break < 3)) {
    return "Make the collapse tests again after each merge, until none calls for another";
  }
  return "The port tests only the top three runs. Also merge when W <= X + Y";
}

failure broken_invariant(std::string_view opening, const run_list& stack, std::size_t at,
                         std::string_view mend) {
  const auto above = std::span(stack).subspan(at + 1);
  return {
      {kind::stack_invariant},
      fmt::format("{} {}, but {} > {} does not hold.", opening, fmt::join(stack, " "), stack[at],
                  fmt::join(above.first(std::min<std::size_t>(above.size(), 2)), " + ")),
      fmt::format("{} (spec/algorithm.md, R11).", mend)};
}

constexpr std::string_view mend_for_any_rule =
    "The collapse left this break behind. Merge when X <= Y + Z or W <= X + Y, until neither holds";

// With no rule to bear them out, the merges must speak for themselves.
stack_reading judge_burials(const seen_merges& seen, const profile& learned) {
  if (!seen.in_turn && !(learned.knows_minrun() && seen.all_met_inside)) return {};
  const std::optional<run_list> stack = buried_break(seen);
  if (!stack) return {true};
  return {true, broken_invariant("While the port merged later runs, the run stack below them was",
                                 *stack, stack->size() - 3, mend_for_any_rule)};
}

// A port may mend its stack a step late, so a break is a fault only if it outlasts the next run.
stack_reading judge_seen_stacks(const seen_merges& seen, const profile& learned) {
  const seen_stacks stacks = stacks_before_scans(seen);
  if (const std::optional<run_list>& stack = stacks.lasting_break) {
    return {true, broken_invariant("After a collapse the run stack was", *stack,
                                   *broken_run(*stack), mend_for_any_rule)};
  }
  stack_reading reading = learned.tests_invariant ? judge_burials(seen, learned) : stack_reading();
  if (reading.broken) return reading;
  return {stacks.count != 0, std::nullopt, !stacks.tops_hold || stacks.first_break};
}

}  // namespace

std::optional<seen_merges> merges_by(const profile& learned, const key_list& keys,
                                     const call_list& calls) {
  if (!learned.merges_runs()) return std::nullopt;
  run_list runs = ascending_runs(keys);
  if (learned.from_the_end) std::reverse(runs.begin(), runs.end());
  if (runs.size() < least_telling_runs || !learned.keeps_runs(runs)) return std::nullopt;
  return learned.from_the_end ? read_merges(mirrored(keys), from_the_other_end(calls, keys.size()))
                              : read_merges(keys, calls);
}

stack_reading judge_stack(const seen_merges& seen, const profile& learned) {
  if (learned.rule) {
    const rule_play played = play_rule(*learned.rule, seen.runs);
    if (begins_with(seen.merges, played)) {
      // The break counts only if this very input shows that the port did not mend it.
      if (!played.first_broken ||
          begins_with(seen.merges, play_rule(learned.rule->mended(), seen.runs))) {
        return {true};
      }
      const run_list& stack = *played.first_broken;
      const std::size_t at = *broken_run(stack);
      return {true, broken_invariant("After a collapse the run stack was", stack, at,
                                     mend_for(*learned.rule, stack.size() - at - 1))};
    }
  }
  if (learned.shows_its_stack) return judge_seen_stacks(seen, learned);
  if (learned.rule ? !learned.rule->aims_at_invariants() : !learned.tests_invariant) return {};
  return judge_burials(seen, learned);
}

}  // namespace timsort::oracle
