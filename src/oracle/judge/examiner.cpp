#include "oracle/judge/examiner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <span>
#include <stdexcept>

#include "audit/play.hpp"
#include "oracle/cases/keys.hpp"
#include "oracle/judge/advice.hpp"
#include "oracle/judge/conduct.hpp"
#include "oracle/judge/cost.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// On longer inputs, running out of memory says more of the machine than of the port.
constexpr std::size_t longest_modest_input = std::size_t{1} << 20;

constexpr std::size_t most_deaths_in_learning = 2;

bool mentions(std::string text, std::initializer_list<std::string_view> phrases) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return std::any_of(phrases.begin(), phrases.end(), [&](std::string_view phrase) {
    return text.find(phrase) != std::string::npos;
  });
}

// Any other error is taken for one that the port raised on purpose (R23).
bool is_accident(const std::string& error) {
  return mentions(error, {"indexerror", "outofbounds", "out of bounds", "out of range",
                          "not an element", "nullpointer", "negativearraysize", "with overflow",
                          "cannot read propert", "invalid array length"});
}

key_list slice(const key_list& keys, std::size_t lo, std::size_t hi) {
  const auto part = std::span(keys).subspan(lo, hi - lo);
  return {part.begin(), part.end()};
}

key_list sorted_slice(const key_list& keys, std::size_t lo, std::size_t hi) {
  const key_list part = slice(keys, lo, hi);
  key_list sorted;
  for (const place at : stable_order(part)) sorted.push_back(part[static_cast<std::size_t>(at)]);
  return sorted;
}

std::vector<place> shifted_down(std::span<const place> order, std::size_t by) {
  std::vector<place> shifted(order.begin(), order.end());
  for (place& at : shifted) at -= static_cast<place>(by);
  return shifted;
}

// What a sort of a range did to the elements outside it.
std::optional<std::string> trespass(const sort_case& input, const outcome& result) {
  const index_range range = range_of(input);
  const auto outside = [&](place at) {
    return at < static_cast<place>(range.lo) || at >= static_cast<place>(range.hi);
  };
  for (place at = 0; at < static_cast<place>(input.keys.size()); at++) {
    if (outside(at) && result.order[static_cast<std::size_t>(at)] != at) {
      return fmt::format("Position {} is outside the range, and it changed.", at);
    }
  }
  for (const auto [first, second] : result.calls) {
    if (outside(first) || outside(second)) {
      return fmt::format("Element {} is outside the range, and it was compared.",
                         outside(first) ? first : second);
    }
  }
  return std::nullopt;
}

finding recast(finding failure, kind what, const std::string& setting, std::string advice) {
  failure.what = what;
  failure.evidence = setting + '\n' + failure.evidence;
  failure.advice = std::move(advice);
  return failure;
}

std::optional<finding> on(const sort_case& input, std::optional<finding> found) {
  if (found) found->input = input;
  return found;
}

constexpr const char* shared_state_advice =
    "Keep the stack, the scratch, the comparator and the gallop threshold in an object made for "
    "each sort (spec/algorithm.md, R17 and R21).";

}  // namespace

examiner::examiner(port& subject, call_listener listener)
    : port_(subject), listener_(std::move(listener)) {}

std::optional<sort_case> examiner::learn() {
  std::optional<sort_case> unfinished;
  bool given_up = false;
  learned_ = learn_profile([&](const key_list& keys) -> std::optional<call_list> {
    if (given_up) return std::nullopt;
    const sort_case input = case_of(keys);
    trial sorted = run(input);
    if (sorted.failure && !unfinished) unfinished = input;
    given_up =
        deaths_ > most_deaths_in_learning || (sorted.failure && sorted.failure->what == kind::hang);
    if (sorted.failure || sorted.stopped()) return std::nullopt;
    return std::move(sorted.result.calls);
  });
  return unfinished;
}

examiner::trial examiner::run(const sort_case& input) {
  const port_features features = port_.features();
  if ((input.range && !features.ranges) || (input.comparator.throw_at != 0 && !features.throws)) {
    throw std::invalid_argument(fmt::format(
        "the case needs \"{}\", which the adapter did not offer in its greeting (spec/protocol.md)",
        input.range && !features.ranges ? "ranges" : "throws"));
  }
  trial sorted;
  sorted.limits = limits_for(input, learned_);
  sorted.limits.impatient = impatient_;
  const outcome& result = sorted.result = port_.sort(input, sorted.limits);
  calls_ += result.count;
  deaths_ += result.how == ending::died ? 1 : 0;
  hangs_ += result.how == ending::hung ? 1 : 0;

  const std::size_t length = input.keys.size();
  if (length > longest_modest_input &&
      mentions(result.message, {"memory", "bad_alloc", "signal 9 ", "string length"})) {
    throw std::runtime_error(fmt::format("{} are more than this port has memory for: {}",
                                         counted(length, "element"), result.message));
  }
  if (result.how == ending::returned && result.count == 0 && !input.range &&
      natural_runs(input.keys).size() > 8 && result.order == stable_order(input.keys)) {
    throw std::runtime_error(
        "the port sorted the elements without calling the comparator that it was given, so its "
        "calls cannot be judged");
  }
  sorted.failure = failure_to_finish(length, result, sorted.limits);
  if (listener_ && is_plain(input) && !result.lost() && result.calls.size() == result.count) {
    listener_(input.keys, result.calls);
  }
  return sorted;
}

std::optional<finding> examiner::wrong_result(const sort_case& input, const trial& sorted) {
  if (sorted.failure || sorted.stopped()) return on(input, sorted.failure);
  const std::vector<place>& order = sorted.result.order;
  const auto [lo, hi] = range_of(input);
  if (!input.range || order.size() != input.keys.size()) {
    return on(input, wrong_order(input.keys, order));
  }
  if (const std::optional<std::string> evidence = trespass(input, sorted.result)) {
    return finding{kind::range, *evidence, "", input, "range"};
  }
  return on(input, wrong_order(slice(input.keys, lo, hi),
                               shifted_down(std::span(order).subspan(lo, hi - lo), lo)));
}

std::optional<finding> examiner::control(const key_list& keys) {
  const sort_case input = case_of(keys);
  std::optional<finding> found = wrong_result(input, run(input));
  if (found) found->advice = advice_on_result(found->what, keys, learned_);
  return found;
}

std::optional<finding> examiner::examine(const sort_case& input) {
  if (!input.between.empty()) return examine_repeat(input);
  if (is_inconsistent(input) || input.comparator.throw_at != 0) return examine_misbehaviour(input);
  return is_plain(input) ? examine_plain(input) : examine_variant(input);
}

std::optional<finding> examiner::examine_plain(const sort_case& input) {
  const trial sorted = run(input);
  const call_list& calls = sorted.result.calls;
  const bool calls_known = !sorted.result.lost() && calls.size() == sorted.result.count;
  if (input.dialect && calls_known) {
    if (auto found = departure(input.keys, calls, *input.dialect)) return on(input, found);
  }
  if (std::optional<finding> found = wrong_result(input, sorted)) {
    found->advice = advice_on_result(found->what, input.keys, learned_);
    return input.runs.size() > 2 ? blame_depth(input, *found) : found;
  }
  if (auto found = wasted_calls(input.keys, sorted.result, sorted.limits, learned_)) {
    return on(input, found);
  }
  return on(input, broken_invariant(input.keys, calls, learned_));
}

// The controls all keep the stack shallow: merges at each place on it, each of the input's merges
// alone, and its last runs where they stand, with those before them already merged.
finding examiner::blame_depth(const sort_case& input, finding failure) {
  const aim target = aim_at(learned_);
  run_list runs = input.runs;
  if (target.from_the_end) std::reverse(runs.begin(), runs.end());
  const std::size_t depth = audit::play(target.policy.rule, runs).depth;
  if (depth < 3) return failure;  // No control could be shallower.

  std::optional<finding> other;
  const auto try_keys = [&](const key_list& keys) {
    if (!other) other = control(keys);
  };
  dice random(1, "controls");
  shape_cases(target, random, [&](const std::string& /*name*/, const sort_case& shape) {
    if (ascending_runs(shape.keys).size() < depth) try_keys(shape.keys);
  });
  for (const auto [lo, mid, hi] : sort_as(dialect_like(learned_), input.keys).history.merges) {
    try_keys(joined(sorted_slice(input.keys, lo, mid), sorted_slice(input.keys, mid, hi)));
  }
  const std::size_t length = input.keys.size();
  std::size_t kept = 0;
  for (std::size_t last = 1; last <= 2 && last + 1 < depth; last++) {
    kept += runs[runs.size() - last];
    try_keys(target.from_the_end
                 ? joined(slice(input.keys, 0, kept), sorted_slice(input.keys, kept, length))
                 : joined(sorted_slice(input.keys, 0, length - kept),
                          slice(input.keys, length - kept, length)));
  }
  if (other) return *other;

  return recast(
      std::move(failure), kind::stack_overflow,
      fmt::format(
          "These {} runs make the run stack {} deep. Each of their merges goes right alone.",
          runs.size(), depth),
      fmt::format("The stack needs at least {} slots at this length, since a run is pushed before "
                  "its collapse (spec/algorithm.md, R14).\n`timsort audit --rule {} --cutoff {} "
                  "--capacity TABLE` tests a table.",
                  depth, audit::rule_name(target.policy.rule), target.policy.cutoff));
}

// A range, a nested sort, or answers other than -1 and 1.
std::optional<finding> examiner::examine_variant(const sort_case& input) {
  const trial sorted = run(input);
  const bool nests = input.comparator.nest_every != 0;
  std::optional<finding> found = wrong_result(input, sorted);
  if (!found && nests && !sorted.stopped() && !sorted.result.nested.empty()) {
    found = on(input, wrong_order(negated(input.keys),
                                  shifted_down(sorted.result.nested, input.keys.size())));
    if (found) found->evidence = "In the inner sort: " + found->evidence;
  }
  if (!found) return std::nullopt;

  const auto [lo, hi] = range_of(input);
  if (auto plain = control(slice(input.keys, lo, hi))) return plain;
  if (nests) {
    if (auto inner = control(negated(input.keys))) return inner;
    return recast(*found, kind::reentrancy,
                  fmt::format("The comparator sorted another array once in {}. Alone, both sorts "
                              "go right.",
                              counted(input.comparator.nest_every, "call")),
                  shared_state_advice);
  }
  if (input.range) {
    const std::string listing = short_listing(input.keys);
    return recast(*found, kind::range,
                  fmt::format("The port was asked to sort the range [{}, {}) of {}.", lo, hi,
                              listing.empty() ? counted(input.keys.size(), "element") : listing),
                  hi == 0 ? "A bound of 0 is a bound: do not take it for a missing argument."
                          : "Look for a 0 where lo belongs, or the array's length where hi does.");
  }
  return recast(*found, found->what,
                fmt::format("The comparator answered {}. With -1, 0, 1 the sort goes right.",
                            fmt::join(input.comparator.answers, ", ")),
                "Test only the sign of an answer (spec/algorithm.md, R1).");
}

// A comparator that throws or lies. Nothing is asked of the order.
std::optional<finding> examiner::examine_misbehaviour(const sort_case& input) {
  const trial sorted = run(input);
  const outcome& result = sorted.result;
  const std::size_t throw_at = input.comparator.throw_at;
  const bool excused = result.how == ending::threw && !sorted.stopped() &&
                       (throw_at != 0 || !is_accident(result.message));
  std::optional<finding> found = excused ? std::nullopt : sorted.failure;
  if (!found) found = lost_elements(input.keys, result.order);
  if (!found) return std::nullopt;
  found->input = input;

  const auto [lo, hi] = range_of(input);
  key_list honest = ranks(slice(input.keys, lo, hi));
  std::replace(honest.begin(), honest.end(), nan_key, key{0});
  if (auto plain = control(honest)) return plain;
  if (throw_at != 0) {
    return recast(*found, kind::throw_loses_elements,
                  fmt::format("The comparator threw on call {}.", with_commas(throw_at)),
                  "Few ports promise otherwise. To keep every element, copy back what is in the "
                  "scratch on the way out (spec/algorithm.md, R22).");
  }
  return recast(*found, kind::bad_comparator, "The comparator contradicted itself.",
                "A sort may then return any order or raise an error, but should stay in bounds "
                "and keep every element (spec/algorithm.md, R23).");
}

std::optional<finding> examiner::examine_repeat(const sort_case& input) {
  sort_case once = input;
  once.between.clear();
  const trial first = run(once);
  if (!is_plain(once) || wrong_result(once, first)) {
    if (auto found = examine(once)) return found;
  }
  for (const sort_case& other : input.between) run(other);
  const trial second = run(once);

  std::optional<finding> found = is_plain(once) ? wrong_result(once, second) : examine(once);
  if (!found && first.result.calls != second.result.calls) {
    found = {kind::reentrancy,
             fmt::format("The second time, the calls differed from call {} on.",
                         with_commas(common_prefix(first.result.calls, second.result.calls) + 1)),
             "", once, "reentrancy"};
  }
  if (!found) return std::nullopt;
  return on(input, recast(*found, kind::reentrancy,
                          fmt::format("The same keys were sorted twice, with {} between{}.",
                                      counted(input.between.size(), "other sort"),
                                      input.between.back().comparator.throw_at != 0
                                          ? ", whose comparator threw"
                                          : ""),
                          shared_state_advice));
}

}  // namespace timsort::oracle
