#include "languages/trial.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "oracle/cases/keys.hpp"
#include "oracle/model/reference.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

// More than a quadratic sort needs on the longest trial.
constexpr std::uint64_t trial_calls = 100'000;

// All that the short trial needs, which is the only one whose calls are read.
constexpr std::uint64_t logged_trial_calls = 64;

// A few elements, with the least and the greatest at the wrong ends.
sort_case short_trial() { return case_of({5, 3, 4, 2, 6, 3, 1}); }

// Long enough to merge under any usual cutoff, and with ties.
sort_case long_trial() {
  constexpr key length = 150;
  constexpr key stride = 37;
  constexpr key distinct = 53;
  key_list keys;
  for (key i = 1; i <= length; i++) keys.push_back(1 + i * stride % distinct);
  keys.back() = 0;
  return case_of(keys);
}

std::vector<place> stable_places(const sort_case& input) {
  std::vector<place> places(input.keys.size());
  std::iota(places.begin(), places.end(), 0);
  const auto [lo, hi] = range_of(input);
  std::size_t next = lo;
  for (const place at : stable_order(slice(input.keys, {lo, hi}))) {
    places[next++] = static_cast<place>(lo) + at;
  }
  return places;
}

key_list keys_at(const sort_case& input, const std::vector<place>& places) {
  key_list keys;
  for (const place at : places) {
    const auto index = static_cast<std::size_t>(at);
    keys.push_back(index < input.keys.size() ? input.keys[index] : nan_key);
  }
  return keys;
}

std::string flaw_in_words(const sort_case& input, const outcome& result, const key_list& keys) {
  if (result.how != ending::returned) {
    // A sanitizer's report opens with a rule, and names the error on a later line.
    const std::size_t error = result.message.find("ERROR: ");
    const std::string text = result.message.substr(error == std::string::npos ? 0 : error);
    return printable(text.substr(0, text.find('\n')), 200);
  }
  if (keys == input.keys) return "left the array as it was, and returned no sorted copy";
  return fmt::format("did not sort {}", counted(input.keys.size(), "element"));
}

}  // namespace

trial::trial(const launch& plan, const port_call& call, double timeout_seconds)
    : port_(plan, timeout_seconds), call_(call) {
  try {
    port_.features();
  } catch (const std::runtime_error& error) {
    throw build_error(error.what());
  }
}

outcome trial::sort(const sort_case& input, std::uint64_t calls) {
  if (hang_) return *hang_;
  sort_limits limits;
  limits.calls = calls;
  limits.keep = logged_trial_calls;
  outcome result = port_.sort(input, limits);
  if (result.how == ending::hung) hang_ = result;
  return result;
}

bool trial::reaches_comparator() {
  if (call_.numbers) return false;
  for (const sort_case& input : {short_trial(), long_trial()}) {
    const outcome result = sort(input, trial_calls);
    // A process that is lost takes its count with it, so then the first call stops the sort.
    if ((result.lost() ? port_.sort(input, {}) : result).count != 0) {
      if (result.how != ending::returned) port_.restart();
      return true;
    }
    if (hang_) break;
  }
  return false;
}

bool trial::wants_a_boolean() {
  sort_case input = short_trial();
  const auto answering = [&](const std::array<double, 3>& answers) {
    input.comparator.answers = answers;
    outcome result = sort(input, trial_calls);
    if (result.how == ending::threw) port_.restart();  // It may have been left half done.
    return result;
  };
  const auto is_sorted = [&](const outcome& result) {
    return result.how == ending::returned &&
           keys_at(input, result.order) == keys_at(input, stable_places(input));
  };
  const outcome usual = answering({-1, 0, 1});
  const outcome swapped = answering({1, 0, -1});
  if (!usual.lost() && usual.how == swapped.how && usual.count == swapped.count &&
      usual.calls == swapped.calls && usual.order == swapped.order) {
    return true;
  }
  // It may heed the sign by accident, as in `descending != less(x, y)`. One that sorts with the
  // signs swapped is three-way, and has its test the wrong way round.
  return !is_sorted(usual) && !is_sorted(swapped) && is_sorted(answering({1, 0, 0}));
}

trial_score trial::score() {
  std::vector<sort_case> inputs = {short_trial(),      case_of({2, 1}), case_of({1, 2, 3}),
                                   case_of({3, 2, 1}), case_of({1}),    long_trial()};
  if (call_.ranges) {
    // In JavaScript a bound that is one too high can go unseen, unless an element stands there.
    inputs.insert(inputs.begin() + 1, case_of({5, 4, 3, 2, 1}))->range = index_range{0, 3};
  }
  trial_score total;
  for (const sort_case& input : inputs) {
    const outcome result = sort(input, trial_calls);
    const key_list keys = keys_at(input, result.order);
    const std::vector<place> right = stable_places(input);
    const bool returned = result.how == ending::returned;
    const bool is_sorted = returned && keys == keys_at(input, right);
    total.sorted += is_sorted ? 1 : 0;
    total.flawless &= is_sorted && (call_.numbers || result.order == right);
    total.moved |= !result.lost() && keys != input.keys;
    total.emptied |= returned && keys.empty();
    total.returned_first |= returned && &input == &inputs.front();
    total.put_in_order |= is_sorted && keys != input.keys;
    total.failed |= !returned;
    total.lost |= result.lost();
    total.compared |= result.count != 0;
    if (!is_sorted && total.first_flaw.empty())
      total.first_flaw = flaw_in_words(input, result, keys);
  }
  return total;
}

}  // namespace timsort::languages
