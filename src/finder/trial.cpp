#include "finder/trial.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "oracle/port/last_words.hpp"
#include "oracle/text.hpp"

namespace timsort::finder {
namespace {

using namespace oracle;

// More than a quadratic sort needs on the longest trial.
constexpr std::uint64_t trial_calls = 100'000;

// No key is 0 or -1, which a port may fill its scratch with.
constexpr key least_key = 1000;
constexpr key padding_key = 2000;
constexpr std::size_t padding = 2;

// The least and the greatest are at the wrong ends.
key_list short_keys() { return {1005, 1003, 1004, 1002, 1006, 1003, 1001}; }

// Long enough to merge under any usual cutoff, and with ties.
key_list long_keys(std::size_t length) {
  constexpr key stride = 37;
  constexpr key distinct = 53;
  key_list keys(length);
  for (std::size_t i = 0; i < length; i++) {
    keys[i] = least_key + 1 + static_cast<key>(i + 1) * stride % distinct;
  }
  keys.back() = least_key;
  return keys;
}

key_list keys_at(const sort_case& input, const std::vector<place>& places) {
  key_list keys;
  for (const place at : places) {
    const auto index = static_cast<std::size_t>(at);
    keys.push_back(index < input.keys.size() ? input.keys[index] : nan_key);
  }
  return keys;
}

bool is_in_order(const sort_case& input, const outcome& result) {
  const key_list keys = keys_at(input, result.order);
  key_list right = input.keys;
  std::ranges::sort(right);
  right.resize(std::min(right.size(), std::max(keys.size(), range_of(input).hi)));
  return result.how == ending::returned && keys == right;
}

// A sanitizer's report opens with a rule, and names the error on a later line.
std::string error_line(const outcome& result) {
  const std::size_t error = result.message.find("ERROR: ");
  const std::string text = result.message.substr(error == std::string::npos ? 0 : error);
  return printable(text.substr(0, text.find('\n')), 300);
}

}  // namespace

trial::trial(std::unique_ptr<port> subject, bool pads)
    : subject_(std::move(subject)), pads_(pads) {}

sort_case trial::padded(key_list keys) const {
  sort_case input = case_of(std::move(keys));
  if (!pads_) return input;
  input.range = index_range{0, input.keys.size()};
  input.keys.resize(input.keys.size() + padding, padding_key);
  return input;
}

outcome trial::sort(const sort_case& input) {
  if (hang_) return *hang_;
  outcome result = subject_->sort(input, {trial_calls, trial_calls});
  if (result.how == ending::hung) hang_ = result;
  return result;
}

const std::vector<trial::sight>& trial::sights() {
  if (!sights_.empty()) return sights_;
  constexpr std::size_t long_length = 150;
  const std::size_t room = subject_->features().longest - padding;
  for (const key_list& keys :
       {short_keys(), {1002, 1001}, long_keys(std::min(long_length, room))}) {
    const sort_case input = padded(keys);
    const outcome result = sort(input);
    const key_list after = keys_at(input, result.order);
    sight& seen = sights_.emplace_back();
    seen.returned = result.how == ending::returned;
    // A process that is lost takes its count with it, so then the first call stops the sort.
    const bool asks_again =
        result.lost() && !subject_->features().numbers && (!hang_ || sights_.size() == 1);
    seen.compared = (asks_again ? subject_->sort(input, {}) : result).count != 0;
    seen.untouched = seen.returned && after == input.keys;
    seen.rearranged = seen.returned && !seen.untouched && !after.empty() &&
                      std::ranges::count(after, nan_key) == 0;
    seen.emptied = seen.returned && after.empty();
    seen.sorted = is_in_order(input, result);
    if (!seen.returned) seen.error = error_line(result);
  }
  return sights_;
}

bool trial::any(bool sight::*what) { return std::ranges::any_of(sights(), what); }
bool trial::all(bool sight::*what) { return std::ranges::all_of(sights(), what); }

bool trial::used_operators() {
  return std::ranges::any_of(sights(), blames_operators, &sight::error);
}

std::optional<bool> trial::wants_a_boolean() {
  sort_case input = padded(short_keys());
  const auto answering = [&](const std::array<double, 3>& answers) {
    input.comparator.answers = answers;
    outcome result = sort(input);
    if (result.how == ending::threw) subject_->restart();  // It may have been left half done.
    return result;
  };
  const outcome usual = answering({-1, 0, 1});
  if (is_in_order(input, usual)) return false;
  const outcome swapped = answering({1, 0, -1});
  // One that sorts with the signs swapped is three-way, and has its test the wrong way round.
  if (is_in_order(input, swapped)) return false;
  const bool ignores_sign = usual.count != 0 && usual.how == swapped.how &&
                            usual.calls == swapped.calls && usual.order == swapped.order;
  // It may heed the sign by accident, as in `descending != less(x, y)`.
  const outcome truth = answering({1, 0, 0});
  if (ignores_sign || is_in_order(input, truth)) return true;
  // One that tests `< 0` cannot tell true from false.
  const outcome never = answering({0, 0, 0});
  if (truth.count != 0 && truth.calls == never.calls && truth.order == never.order) return false;
  return std::nullopt;
}

std::optional<index_range> trial::reach(index_range range) {
  constexpr std::size_t length = 12;
  std::optional<index_range> found;
  const auto touch = [&](std::size_t at) {
    if (at >= length) return;
    found = found ? index_range{std::min(found->lo, at), std::max(found->hi, at + 1)}
                  : index_range{at, at + 1};
  };
  sort_case input = case_of(key_list(length));
  std::iota(input.keys.rbegin(), input.keys.rend(), least_key);
  input.range = range;
  const outcome result = sort(input);
  for (const oracle::call& asked : result.calls) {
    touch(static_cast<std::size_t>(asked.first));
    touch(static_cast<std::size_t>(asked.second));
  }
  for (std::size_t at = 0; result.order.size() == length && at < length; at++) {
    if (result.order[at] != static_cast<place>(at)) touch(at);
  }
  return found;
}

bool trial::survives_end(std::size_t gap) {
  sort_case input = case_of(short_keys());
  input.range = index_range{0, input.keys.size() - gap};
  const outcome result = sort(input);
  return result.how == ending::returned && result.order.size() <= input.keys.size();
}

bool trial::returns_only_its_range() {
  sort_case input = case_of(short_keys());
  input.range = index_range{0, input.keys.size() - padding};
  const outcome result = sort(input);
  return result.how == ending::returned && result.order.size() == input.range->hi &&
         sort(case_of(short_keys())).order.size() == input.keys.size();
}

bool trial::gives_nothing_for_one() {
  const outcome result = sort(padded({least_key}));
  return result.how == ending::returned && result.order.empty();
}

bool trial::sorts_as_text() {
  const sort_case input = case_of({9, 100, 8, 10});
  return keys_at(input, sort(input).order) == key_list{10, 100, 8, 9};
}

}  // namespace timsort::finder
