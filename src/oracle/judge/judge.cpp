#include "oracle/judge/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/judge/cost.hpp"
#include "oracle/judge/drift.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/judge/stack.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// On longer inputs, running out of memory says more of the machine than of the port.
constexpr std::size_t longest_modest_input = std::size_t{1} << 20;

std::vector<place> shifted_down(std::span<const place> order, std::size_t by) {
  std::vector<place> shifted(order.begin(), order.end());
  for (place& at : shifted) at -= static_cast<place>(by);
  return shifted;
}

whole_sort within_range(const sort_case& input, const call_list& calls) {
  const index_range range = range_of(input);
  whole_sort whole{slice(input.keys, range), calls};
  const auto lo = static_cast<place>(range.lo);
  for (call& made : whole.calls) made = {made.first - lo, made.second - lo};
  return whole;
}

bool misbehaved(const sort_case& input, const outcome& result) {
  const std::size_t throw_at = input.comparator.throw_at;
  return is_inconsistent(input) || (throw_at != 0 && (result.lost() || result.count >= throw_at));
}

// Whether nothing can be said of the result.
std::optional<gap> gap_in(const sort_case& input, const attempt& sorted) {
  if (sorted.result.cause == error_cause::memory && length_of(input) > longest_modest_input) {
    return gap::no_memory;
  }
  if (sorted.stopped() && !is_endless(length_of(input), sorted)) return gap::too_slow;
  return std::nullopt;
}

// With a comparator that throws or lies, nothing is asked of the order.
std::optional<failure> damage_done(const sort_case& input, const attempt& sorted) {
  const outcome& result = sorted.result;
  // Any error but an accident is taken for one that the port raised on purpose (R23).
  const bool excused = result.how == ending::threw && !sorted.stopped() &&
                       (input.comparator.throw_at != 0 || result.cause != error_cause::accident);
  std::optional<failure> found = excused ? std::nullopt : failure_to_finish(input, sorted);
  return found ? found : lost_elements(input.keys, result.order);
}

std::optional<failure> judge_result(const sort_case& input, const attempt& sorted) {
  const outcome& result = sorted.result;
  if (misbehaved(input, result)) return damage_done(input, sorted);
  if (auto found = failure_to_finish(input, sorted)) return found;
  if (!lists_keys(input)) return wrong_summary(length_of(input), result);
  if (!input.range || result.order.size() != input.keys.size()) {
    if (auto found = wrong_order(input.keys, result.order)) return found;
  } else {
    if (auto found = strays_from_range(input, result)) return found;
    const auto [lo, hi] = *input.range;
    const std::vector<place> order = shifted_down(std::span(result.order).subspan(lo, hi - lo), lo);
    if (auto found = wrong_order(slice(input.keys, *input.range), order)) return found;
  }
  if (input.comparator.nest_every == 0 || result.nested.empty()) return std::nullopt;
  std::optional<failure> inner =
      wrong_order(negated(input.keys), shifted_down(result.nested, input.keys.size()));
  if (inner) inner->evidence = "In the inner sort: " + inner->evidence;
  return inner;
}

failure leak_of(const sort_case& input, const outcome& result) {
  return {{kind::leak},
          fmt::format("A sort of {} returned without freeing {}. The same sort lost memory each "
                      "time that it was repeated, so this is no buffer that is kept for reuse.",
                      counted(length_of(input), "element"), counted(result.leaked, "byte")),
          "Free the scratch and the run stack on every path that returns, and the old scratch when "
          "it grows (spec/algorithm.md, R17)."};
}

bool has_ties(const sort_case& input, const outcome& result) {
  const auto key_of = [&](place at) { return input.keys[static_cast<std::size_t>(at)]; };
  return std::ranges::adjacent_find(result.order, {}, key_of) != result.order.end();
}

// Cost and the stack, from the calls of a sort that went right or was stopped.
void judge_conduct(const sort_case& input, const attempt& sorted, const profile& learned,
                   judgement& verdict) {
  if (!lists_keys(input) || verdict.in_threads) return;
  const whole_sort whole = within_range(input, sorted.result.calls);
  const bool complete = sorted.has_whole_log() && !sorted.stopped();
  const std::optional<seen_merges> merges =
      complete ? merges_by(learned, whole.keys, whole.calls) : std::nullopt;

  std::optional<failure> waste = wasted_calls(whole, sorted, merges, learned);
  if (complete || waste) verdict.judged.insert(property::cost);
  if (waste) verdict.failures.push_back(std::move(*waste));

  if (!merges) return;
  stack_reading stack = judge_stack(*merges, learned);
  if (stack.judged) verdict.judged.insert(property::stack);
  verdict.doubts_stack = stack.in_doubt;
  if (stack.broken) verdict.failures.push_back(std::move(*stack.broken));
}

void judge_repeat(const sort_case& input, const attempt& first, const attempt& second,
                  judgement& verdict) {
  verdict.left_out = gap_in(input, second);
  if (verdict.left_out) return;
  verdict.judged.insert(property::reentrancy);
  const call_list& calls = second.result.calls;
  if (std::optional<failure> found = judge_result(input, second)) {
    verdict.failures.push_back(std::move(*found));
  } else if (first.has_whole_log() && second.has_whole_log() && first.result.calls != calls) {
    verdict.failures.push_back(
        {{kind::reentrancy},
         fmt::format("The second time, the calls differed from call {} on.",
                     with_commas(common_prefix(first.result.calls, calls) + 1))});
  }
}

}  // namespace

const failure* judgement::wrong_result() const {
  const auto found = std::ranges::find_if(
      failures, [](const failure& one) { return is_wrong_result(one.sign.what); });
  return found == failures.end() ? nullptr : &*found;
}

std::optional<whole_sort> as_whole_sort(const sort_case& input, const observation& seen) {
  const attempt& sorted = seen.first;
  if (seen.features.numbers || !lists_keys(input) || !sorted.has_whole_log() || sorted.stopped() ||
      misbehaved(input, sorted.result) || input.comparator.nest_every != 0) {
    return std::nullopt;
  }
  return within_range(input, sorted.result.calls);
}

judgement judge(const sort_case& input, const observation& seen, const profile& learned) {
  judgement verdict;
  const attempt& sorted = seen.first;
  verdict.in_threads = sorted.result.in_threads;
  if (const auto whole = input.dialect ? as_whole_sort(input, seen) : std::nullopt) {
    verdict.judged.insert(property::dialect);
    if (auto found = departure(*whole, *input.dialect)) verdict.failures.push_back(*found);
  }

  const bool honest = !misbehaved(input, sorted.result);
  verdict.left_out = gap_in(input, sorted);
  if (!verdict.left_out) {
    if (honest) verdict.judged.insert(property::result);
    if (std::optional<failure> found = judge_result(input, sorted)) {
      verdict.failures.push_back(std::move(*found));
      verdict.first_of_two_failed = !input.between.empty();
      return verdict;
    }
    if (sorted.result.leaked != 0) verdict.failures.push_back(leak_of(input, sorted.result));
    if (seen.second) judge_repeat(input, sorted, *seen.second, verdict);
    if (!honest || seen.features.numbers) return verdict;
    if (has_ties(input, sorted.result)) verdict.judged.insert(property::stability);
    if (!sorted.result.nested.empty()) verdict.judged.insert(property::reentrancy);
    // A deep stack that went right is all that can be seen of a case with no log.
    if (!lists_keys(input) && learned.rule) verdict.judged.insert(property::stack);
  }
  if (honest && verdict.left_out != gap::no_memory) judge_conduct(input, sorted, learned, verdict);
  return verdict;
}

}  // namespace timsort::oracle
