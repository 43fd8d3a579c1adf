#include "oracle/judge/conduct.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/cases/keys.hpp"
#include "oracle/judge/advice.hpp"
#include "oracle/judge/cost.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

constexpr const char* balance_advice =
    "Most likely the merges are unbalanced. Look at minrun and at each test of the collapse rule "
    "(spec/algorithm.md, R4 and R11).";

finding found(kind what, std::string evidence, std::string advice) {
  return {what, std::move(evidence), std::move(advice), {}, std::string(name_of(what))};
}

std::string describe_runs(const key_list& keys) {
  if (natural_runs(keys).size() > 1) return "two runs";
  if (keys[1] < keys[0]) return "one strictly descending run";
  const bool tied = std::adjacent_find(keys.begin(), keys.end()) != keys.end();
  return tied ? "one ascending run with ties" : "one ascending run";
}

// `above` runs lie above the one that is too short.
const char* invariant_advice(const profile& learned, std::size_t above) {
  if (learned.rule && !learned.rule->tests_y) {
    return "The port never tests the top two runs. Also merge when Y <= Z (spec/algorithm.md, "
           "R11).";
  }
  if (learned.rule && !learned.rule->tests_x) {
    return "The port leaves out a collapse test. Also merge when X <= Y + Z (spec/algorithm.md, "
           "R11).";
  }
  if (learned.rule && learned.rule->x_from > 3) {
    return "The port skips a collapse test at the bottom of the stack. Merge when X <= Y + Z from "
           "three runs on, and when W <= X + Y from four (spec/algorithm.md, R11).";
  }
  if (learned.rule && learned.rule->needs_both) {
    return "The port merges only when both X <= Y + Z and W <= X + Y. Either is reason enough "
           "(spec/algorithm.md, R11).";
  }
  if (above < 3) {
    return "Make the collapse tests again after each merge, until none calls for another "
           "(spec/algorithm.md, R11).";
  }
  if (learned.rule && !learned.rule->tests_w) {
    return "The port tests only the top three runs. Also merge when W <= X + Y (spec/algorithm.md, "
           "R11).";
  }
  return "Merge when W <= X + Y, whenever there are four runs or more (spec/algorithm.md, R11).";
}

struct observed_merges {
  run_list runs;  // in the order in which the port met them
  merge_history history;
};

std::optional<observed_merges> observe_merges(const key_list& keys, const call_list& calls,
                                              const profile& learned, std::size_t least_runs) {
  run_list runs = ascending_runs(keys);
  if (runs.size() < least_runs || *std::min_element(runs.begin(), runs.end()) < 3)
    return std::nullopt;
  if (learned.from_the_end) std::reverse(runs.begin(), runs.end());
  const std::optional<merge_history> history =
      rebuild_merges(runs, learned.from_the_end ? from_the_other_end(calls, keys.size()) : calls);
  return history ? std::optional(observed_merges{runs, *history}) : std::nullopt;
}

// Galloping can hide lopsided merges from a count of the calls. It does not make them cheap.
std::optional<finding> lopsided_merges(const key_list& keys, const call_list& calls,
                                       const profile& learned) {
  const std::optional<observed_merges> seen = observe_merges(keys, calls, learned, 16);
  if (!seen) return std::nullopt;
  const auto merged = [](const merge_history& history) {
    std::uint64_t total = 0;
    for (const merge_step& merge : history.merges) total += merge.hi - merge.lo;
    return total;
  };
  if (merged(seen->history) <= allowed_merging(keys.size(), seen->runs.size())) return std::nullopt;
  return found(
      kind::comparisons,
      fmt::format("The calls show that merging {} runs of {} keys in all went over {}, where "
                  "a timsort goes over {}. The work grows with the square of the length.",
                  seen->runs.size(), with_commas(keys.size()),
                  counted(merged(seen->history), "element"),
                  with_commas(merged(sort_as(dialect_like(learned), keys).history))),
      balance_advice);
}

std::string call_text(const call_list& calls, std::size_t index) {
  if (index >= calls.size()) return "makes no more calls";
  return fmt::format("compares elements {} and {}", calls[index].first, calls[index].second);
}

std::string step_at(const reference_sort& model, std::size_t index) {
  for (std::size_t k = 0; k < model.merge_calls.size(); k++) {
    if (index < model.merge_calls[k].lo || index >= model.merge_calls[k].hi) continue;
    const auto [lo, mid, hi] = model.history.merges[k];
    return index == model.merge_calls[k].lo
               ? fmt::format(", to start merging [{}, {}) with [{}, {}) (R10 to R16)", lo, mid, mid,
                             hi)
               : fmt::format(", in merging [{}, {}) with [{}, {}) (R15 to R21)", lo, mid, mid, hi);
  }
  return index < model.calls.size() ? ", in finding or extending a run (R3 to R8)" : "";
}

}  // namespace

std::optional<finding> wasted_calls(const key_list& keys, const outcome& result,
                                    const sort_limits& limits, const profile& learned) {
  const bool stopped = result.count > limits.calls;
  const auto cost = [&] {
    return fmt::format("cost {}{}, where a timsort makes {}", stopped ? "more than " : "",
                       counted(std::min(result.count, limits.calls), "comparison"),
                       with_commas(sort_as(dialect_like(learned), keys).calls.size()));
  };
  if (missed_runs(keys, result.calls)) {
    return found(
        kind::not_adaptive,
        fmt::format("{} in {} {}.", counted(keys.size(), "key"), describe_runs(keys), cost()),
        "Scan each natural run to its end, and reverse one that descends strictly. Insert "
        "only into a run that is shorter than minrun (spec/algorithm.md, R2 and R6).");
  }
  const std::uint64_t allowed = allowed_questions(keys, learned);
  if (!stopped && (result.count <= allowed || questions(result.calls).size() <= allowed)) {
    return lopsided_merges(keys, result.calls, learned);
  }
  return found(kind::comparisons,
               fmt::format("{} {}. The bound for this port and input is {}.",
                           counted(keys.size(), "key"), cost(), with_commas(allowed)),
               balance_advice);
}

std::optional<finding> broken_invariant(const key_list& keys, const call_list& calls,
                                        const profile& learned) {
  if (learned.rule ? !learned.rule->aims_at_invariants() : !learned.keeps_top_of_stack) {
    return std::nullopt;
  }
  const std::optional<observed_merges> seen = observe_merges(keys, calls, learned, 3);
  if (!seen) return std::nullopt;
  // The stacks as the timing of the calls shows them, or else as the order of the merges does.
  const std::optional<merge_history> history =
      learned.keeps_top_of_stack ? seen->history
                                 : explained_by(*learned.rule, seen->runs, seen->history);
  if (!history) return std::nullopt;

  for (const resting_stack& stack : history->stacks) {
    const std::optional<std::size_t> at = broken_run(stack.runs);
    if (!at) continue;
    const auto above = std::span(stack.runs).subspan(*at + 1);
    return found(kind::stack_invariant,
                 fmt::format("After a collapse the run stack was {}, but {} > {} does not hold.",
                             fmt::join(stack.runs, " "), stack.runs[*at],
                             fmt::join(above.first(std::min<std::size_t>(above.size(), 2)), " + ")),
                 invariant_advice(learned, above.size()));
  }
  return std::nullopt;
}

std::optional<finding> departure(const key_list& keys, const call_list& calls,
                                 const dialect_claim& claim) {
  const reference_sort model = sort_as(dialect_named(claim.name), keys);
  if (model.calls == calls) return std::nullopt;
  const std::size_t index = common_prefix(calls, model.calls);
  const std::string listing = short_listing(keys);
  std::string evidence = fmt::format(
      "{} {}. {} at call {}:\nthe port {}, and {} {}{}.",
      claim.expected ? "The calls are not those of" : "The calls match no dialect. The nearest is",
      claim.name, listing.empty() ? "They part" : "On " + listing + " they part",
      with_commas(index + 1), call_text(calls, index), claim.name, call_text(model.calls, index),
      step_at(model, index));
  if (questions(calls) == questions(model.calls)) {
    evidence += "\nHere they differ only in the order of the arguments, or in asking twice.";
  }
  return found(kind::drift, evidence,
               claim.expected ? "" : "That is no fault if the port is meant to differ.");
}

}  // namespace timsort::oracle
