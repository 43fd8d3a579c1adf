#include "oracle/run/observe.hpp"

#include <algorithm>
#include <stdexcept>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/judge/cost.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/model/reference.hpp"

namespace timsort::oracle {
namespace {

// Room for a port that asks everything twice, and then some.
constexpr std::uint64_t times_the_due_cost = 3;

// Numbers of calls. In a slow language they take a twentieth of a second, a few seconds, and half
// a minute. The longest log is 64 MB.
constexpr std::uint64_t cheap_calls = 50000;
constexpr std::uint64_t most_wasted_calls = std::uint64_t{1} << 22;
constexpr std::uint64_t most_repeated_calls = std::uint64_t{1} << 25;
constexpr std::uint64_t longest_log = std::uint64_t{1} << 23;

// A port that asserts its own work gets this many times its first limit.
constexpr std::uint64_t room_for_assertions = 32;

// No sort guesses the order of this many runs.
constexpr std::size_t runs_beyond_luck = 8;

// Memory that is kept for reuse is taken once, or twice if two buffers take turns.
constexpr int repeats_of_a_leak = 2;

std::uint64_t due_cost(const sort_case& input, const profile& learned) {
  if (!lists_keys(input)) return allowed_questions(input.runs, learned);
  if (is_inconsistent(input)) return allowed_questions({input.keys.size() + 1}, profile());
  return allowed_questions(
      input.range ? natural_runs(slice(input.keys, *input.range)) : natural_runs(input.keys),
      learned);
}

sort_limits limits_of(const sort_case& input, std::uint64_t calls, patience given) {
  return {calls, lists_keys(input) ? std::min(calls, longest_log) : 0, given.silence};
}

attempt finish_sort(port& subject, const sort_case& input, const profile& learned,
                    const sort_limits& limits, patience given) {
  attempt sorted{limits, subject.receive()};
  const std::size_t length = length_of(input);
  if (!sorted.stopped() || is_endless(length, sorted)) return sorted;

  const bool wasteful = distinct_questions(sorted.result.calls) > due_cost(input, learned);
  if (wasteful && !given.with_waste) return sorted;
  const std::uint64_t affordable = wasteful ? most_wasted_calls
                                            : std::clamp(room_for_assertions * limits.calls,
                                                         most_wasted_calls, most_repeated_calls);
  const std::uint64_t calls = std::min(affordable, endless_calls(length));
  if (calls <= limits.calls) return sorted;
  sorted.limits = limits_of(input, calls, given);
  sorted.result = subject.sort(input, sorted.limits);
  return sorted;
}

attempt sort_once(port& subject, const sort_case& input, const profile& learned, patience given) {
  return finish_sort(subject, input, learned, start_case(subject, input, learned, given), given);
}

// Leaves in the first sort's outcome what the last repeat leaked. A repeat that ends otherwise than
// the first is kept, to be judged as a second sort.
void confirm_leak(port& subject, const sort_case& input, observation& seen) {
  outcome& first = seen.first.result;
  for (int repeats = 0; repeats < repeats_of_a_leak && first.leaked != 0; repeats++) {
    attempt again{seen.first.limits, subject.sort(input, seen.first.limits)};
    const bool is_alike = again.result.how == first.how && again.result.order == first.order &&
                          again.result.first_wrong == first.first_wrong;
    first.leaked = is_alike ? again.result.leaked : 0;
    if (!is_alike) seen.second = std::move(again);
  }
}

}  // namespace

sort_limits start_case(port& subject, const sort_case& input, const profile& learned,
                       patience given) {
  const std::uint64_t quadratic = endless_calls(length_of(input)) / 16;
  const sort_limits limits = limits_of(
      input,
      std::max(times_the_due_cost * due_cost(input, learned), std::min(quadratic, cheap_calls)),
      given);
  subject.send(input, limits);
  return limits;
}

observation finish_case(port& subject, const sort_case& input, const profile& learned,
                        const sort_limits& limits, patience given) {
  observation seen{subject.features(), finish_sort(subject, input, learned, limits, given)};
  const outcome& result = seen.first.result;
  if (result.how == ending::returned && result.count == 0 && !seen.features.numbers &&
      !input.range && natural_runs(input.keys).size() > runs_beyond_luck &&
      result.order == stable_order(input.keys)) {
    throw std::runtime_error(
        "the port sorted the elements without calling the comparator that it was given, so its "
        "calls cannot be judged; --numbers judges its results alone");
  }
  if (given.with_leaks && input.between.empty() && input.comparator == comparator_plan{} &&
      !is_inconsistent(input)) {
    confirm_leak(subject, input, seen);
  } else {
    seen.first.result.leaked = 0;
  }
  if (input.between.empty() || result.lost() || seen.first.stopped()) return seen;
  for (const sort_case& other : input.between) sort_once(subject, other, learned, given);
  seen.second = sort_once(subject, input, learned, given);
  return seen;
}

observation observe(port& subject, const sort_case& input, const profile& learned, patience given) {
  return finish_case(subject, input, learned, start_case(subject, input, learned, given), given);
}

}  // namespace timsort::oracle
