#include "oracle/judge/cost.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "audit/play.hpp"
#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/evidence/scans.hpp"
#include "oracle/model/reference.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// What a port may ask for reasons of its own, however short the input.
constexpr std::uint64_t questions_for_habits = 128;

// With fewer runs, a lopsided order of merges costs little more than a balanced one.
constexpr std::size_t least_runs_for_balance = 16;

constexpr const char* advice_on_no_stack =
    "It merges each run at once with all before it. Keep the runs on a stack, and merge those of "
    "like length (spec/algorithm.md, R9 and R11).";

std::string describe_runs(const key_list& keys) {
  if (natural_runs(keys).size() > 1) return "two runs";
  if (keys[1] < keys[0]) return "one strictly descending run";
  const bool tied = std::adjacent_find(keys.begin(), keys.end()) != keys.end();
  return tied ? "one ascending run with ties" : "one ascending run";
}

std::string advice_on_runs(run_use use, const key_list& keys, const profile& learned) {
  if (learned.built_as == design::insertion) {
    return "It never splits an input into runs. If it is meant to, minrun comes out too large "
           "(spec/algorithm.md, R4).";
  }
  if (!learned.merges_runs()) {
    return learned.built_as == design::unknown
               ? ""
               : learned.description() +
                     " A timsort first finds the natural runs (spec/algorithm.md, R2 and R6).";
  }
  if (natural_runs(keys).size() > 1) return "";
  if (use == run_use::cut_short) {
    return "The scan stops before the run does, and what is left is searched for or merged in. "
           "Scan each run to its very end (spec/algorithm.md, R6).";
  }
  if (learned.finds_ascending_runs && keys[1] < keys[0]) {
    return "It finds ascending runs. Also scan a strictly descending run to its end, and reverse "
           "it (spec/algorithm.md, R6).";
  }
  if (learned.finds_ascending_runs && std::ranges::adjacent_find(keys) != keys.end()) {
    return "It finds runs of distinct keys. A tie must not end an ascending run "
           "(spec/algorithm.md, R6).";
  }
  return "";
}

// Galloping can hide lopsided merges from a count of the calls. It does not make them cheap.
std::optional<failure> lopsided_merges(const seen_merges& seen, const profile& learned) {
  if (!seen.in_turn || seen.runs.size() < least_runs_for_balance) return std::nullopt;
  const auto merged = [](const std::vector<merge_step>& merges) {
    std::uint64_t total = 0;
    for (const merge_step& merge : merges) total += merge.hi - merge.lo;
    return total;
  };
  // Twice what a balanced tree of merges needs.
  const std::uint64_t length = audit::total_length(seen.runs);
  if (merged(seen.merges) <= 2 * length * std::bit_width(seen.runs.size())) return std::nullopt;
  return failure{
      {kind::comparisons, false, "merges"},
      fmt::format("The calls show that merging {} runs of {} keys in all went over {}, where "
                  "a timsort goes over {}. The work grows with the square of the length.",
                  seen.runs.size(), with_commas(length), counted(merged(seen.merges), "element"),
                  with_commas(merged(play_rule(kernel_rule(TIMSORT_RULE_FOUR), seen.runs).merges))),
      learned.merges_at_once
          ? advice_on_no_stack
          : "The merges are unbalanced. Look at each test of the collapse rule (spec/algorithm.md, "
            "R11)."};
}

}  // namespace

std::uint64_t allowed_questions(const run_list& runs, const profile& learned) {
  const auto length = static_cast<double>(audit::total_length(runs));
  const auto minrun = static_cast<double>(learned.ample_run());
  double entropy = learned.finds_runs ? 0 : std::log2(length + 1);
  double inserted = learned.finds_runs ? 0 : length;
  for (std::size_t k = 0; learned.finds_runs && k < runs.size(); k++) {
    const auto size = static_cast<double>(runs[k]);
    entropy += size / length * std::log2(length / size);
    if (size < minrun) inserted += minrun;
  }
  const double per_insertion = 1 + (learned.binary_insertion ? std::log2(minrun) : minrun / 2);
  return questions_for_habits +
         static_cast<std::uint64_t>(2 * length * entropy + 4 * length +
                                    std::min(inserted, length) * per_insertion);
}

std::optional<failure> wasted_calls(const whole_sort& whole, const attempt& sorted,
                                    const std::optional<seen_merges>& merges,
                                    const profile& learned) {
  const key_list& keys = whole.keys;
  const auto cost = [&] {
    return fmt::format("cost {}{}, where a timsort makes {}", sorted.stopped() ? "more than " : "",
                       counted(std::min(sorted.result.count, sorted.limits.calls), "comparison"),
                       with_commas(calls_as(dialect_like(learned), keys).size()));
  };
  if (const run_use use = use_of_runs(keys, whole.calls); use != run_use::used) {
    return failure{
        {kind::not_adaptive},
        fmt::format("{} in {} {}.", counted(keys.size(), "key"), describe_runs(keys), cost()),
        advice_on_runs(use, keys, learned)};
  }
  if (learned.rescans_descents && is_a_long_descent(keys) &&
      passes_over({0, keys.size()}, whole.calls) > 1 + most_of_a_pass) {
    return failure{{kind::rescan},
                   fmt::format("{} in one strictly descending run {}. The port scans a descending "
                               "run twice, which it does not do to an ascending one.",
                               counted(keys.size(), "key"), cost()),
                   "After it has reversed a run, it may be forgetting the run's length. Push the "
                   "whole run, with no second scan (spec/algorithm.md, R6)."};
  }
  if (auto found = merges ? lopsided_merges(*merges, learned) : std::nullopt) return found;
  const std::uint64_t allowed = allowed_questions(natural_runs(keys), learned);
  if (whole.calls.size() <= allowed || distinct_questions(whole.calls) <= allowed) {
    return std::nullopt;
  }
  return failure{{kind::comparisons},
                 fmt::format("{} {}. The bound for this port and input is {}.",
                             counted(keys.size(), "key"), cost(), with_commas(allowed)),
                 learned.merges_at_once ? advice_on_no_stack : ""};
}

bool is_over_the_bound(const failure& seen) { return seen.sign == symptom(kind::comparisons); }

}  // namespace timsort::oracle
