#include "oracle/diagnose/setting.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "oracle/diagnose/controls.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// What was asked of the port, and the advice that follows.
using explanation = std::pair<std::string, std::string>;

constexpr const char* shared_state_advice =
    "Keep the stack, the scratch, the comparator and the gallop threshold in an object made for "
    "each sort (spec/algorithm.md, R17 and R21).";

explanation explain_depth(const sort_case& input, const profile& learned) {
  const char* cleared =
      "Each of their merges goes right alone, and so do as many runs on a shallow stack.";
  if (!learned.rule || !learned.keeps_runs(runs_as_met(input.runs, learned))) {
    return {
        fmt::format("These {} runs are made to fill a run stack. {}", input.runs.size(), cleared),
        "The stack is probably too small. The port's rule or minrun is not a known one, so the "
        "number of slots that it needs is not known (spec/algorithm.md, R14)."};
  }
  const std::size_t depth = play_likely_rule(input.runs, learned).depth;
  std::string advice = fmt::format(
      "The stack needs at least {} slots at this length, since a run is pushed before its collapse "
      "(spec/algorithm.md, R14).",
      depth);
  if (learned.rule->kernel && learned.minrun) {
    advice += fmt::format("\n`timsort audit --rule {} --cutoff {} --capacity TABLE` tests a table.",
                          learned.rule_name(), *learned.cutoff);
  }
  return {fmt::format("These {} runs make the run stack {} deep. {}", input.runs.size(), depth,
                      cleared),
          advice};
}

explanation explain_range(const sort_case& input, const symptom& seen) {
  const auto [lo, hi] = range_of(input);
  const std::string listing = short_listing(input.keys);
  const char* advice = "As a whole array, the same keys are sorted rightly.";
  if (seen.what == kind::range) {
    advice = hi == 0 ? "A bound of 0 is a bound: do not take it for a missing argument."
                     : "Look for a 0 where lo belongs, or the array's length where hi does.";
  }
  return {fmt::format("The port was asked to sort the range [{}, {}) of {}.", lo, hi,
                      listing.empty() ? counted(input.keys.size(), "element") : listing),
          advice};
}

explanation explain_setting(setting blamed, const sort_case& input, const failure& seen,
                            const profile& learned) {
  const comparator_plan& plan = input.comparator;
  switch (blamed) {
    case setting::plain:
      break;
    case setting::deep:
      return explain_depth(input, learned);
    case setting::answers:
      return {fmt::format("The comparator answered {}. With -1, 0, 1 the sort goes right.",
                          fmt::join(plan.answers, ", ")),
              "Test only the sign of an answer, and do not cut it down to a narrower type first "
              "(spec/algorithm.md, R1)."};
    case setting::range:
      return explain_range(input, seen.sign);
    case setting::nested:
      return {
          fmt::format("The comparator sorted another array once in {}. Alone, both sorts go right.",
                      counted(plan.nest_every, "call")),
          shared_state_advice};
    case setting::lying:
      return {"The comparator contradicted itself.",
              "A sort may then return any order or raise an error, but should stay in bounds and "
              "keep every element (spec/algorithm.md, R23)."};
    case setting::throwing:
      return {fmt::format("The comparator threw on call {}.", with_commas(plan.throw_at)),
              kind_of(blamed, seen.sign) != kind::throw_loses_elements
                  ? "The error should end the sort and reach its caller (spec/algorithm.md, R22)."
                  : "Few ports promise otherwise. To keep every element, put back what was taken "
                    "out of the array on the way out (spec/algorithm.md, R22)."};
    case setting::repeat:
      return {fmt::format(
                  "The same keys were sorted twice, with {} between{}.",
                  counted(input.between.size(), "other sort"),
                  input.between.back().comparator.throw_at != 0 ? ", whose comparator threw" : ""),
              shared_state_advice};
  }
  return {"", seen.advice};
}

}  // namespace

setting setting_of(const sort_case& input, const failure& seen) {
  const kind what = seen.sign.what;
  // Cost, the invariants and drift are judged from the calls, which need no control.
  if (!is_wrong_result(what) && what != kind::reentrancy) return setting::plain;
  if (!input.between.empty()) return setting::repeat;
  if (input.comparator.throw_at != 0) return setting::throwing;
  if (is_inconsistent(input)) return setting::lying;
  if (input.comparator.nest_every != 0) return setting::nested;
  if (input.range) return setting::range;
  if (input.comparator != comparator_plan{}) return setting::answers;
  // With two runs, no control could be shallower.
  return input.runs.size() > 2 ? setting::deep : setting::plain;
}

kind kind_of(setting blamed, const symptom& seen) {
  switch (blamed) {
    case setting::plain:
    case setting::answers:
      break;
    case setting::deep:
      return kind::stack_overflow;
    case setting::range:
      return kind::range;
    case setting::nested:
    case setting::repeat:
      return kind::reentrancy;
    case setting::lying:
      return kind::bad_comparator;
    case setting::throwing:
      return seen.what == kind::permutation ? kind::throw_loses_elements : seen.what;
  }
  return seen.what;
}

finding blame(setting blamed, const sort_case& input, const failure& seen, const profile& learned) {
  const auto [asked, advice] = explain_setting(blamed, input, seen, learned);
  return {kind_of(blamed, seen.sign), asked.empty() ? seen.evidence : asked + '\n' + seen.evidence,
          advice, input};
}

}  // namespace timsort::oracle
