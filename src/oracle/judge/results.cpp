#include "oracle/judge/results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "oracle/evidence/calls.hpp"
#include "oracle/port/last_words.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

constexpr std::size_t most_keys_shown = 16;

// A sort that still has work to do asks something new within this many passes over its input.
constexpr std::size_t idle_passes = 64;

failure seen(kind what, std::string evidence) { return {{what}, std::move(evidence)}; }

// Numbers differ from one input to the next, but for a line number in brackets at the end.
std::string signature_of(std::string_view message) {
  const std::size_t place_at = message.ends_with(')') ? message.rfind('(') : message.size();
  std::string signature;
  for (std::size_t k = 0; k < message.size(); k++) {
    if (k > place_at || message[k] < '0' || message[k] > '9') signature += message[k];
  }
  return signature;
}

std::string advice_on_error(std::string_view message) {
  if (!blames_iterator(message)) return "";
  return "The port made an iterator that lies before the first element or past the end. That is "
         "undefined behaviour even if it is never read, so the check stops the sort there, though "
         "an ordinary build may seem to work. Limit the distance before adding it: write "
         "lo + std::min(n, last - lo), not std::min(last, lo + n).";
}

bool is_element(place at, std::size_t length) {
  return at >= 0 && static_cast<std::size_t>(at) < length;
}

std::string key_text(key value) { return value == nan_key ? "NaN" : std::to_string(value); }

// "4, 5, 0 came out as 0, 4, 4. ", if that is short.
std::string before_and_after(const key_list& keys, const std::vector<place>& order) {
  if (keys.empty() || std::max(keys.size(), order.size()) > most_keys_shown) return "";
  std::vector<std::string> after;
  after.reserve(order.size());
  for (const place at : order) {
    after.push_back(is_element(at, keys.size()) ? key_text(keys[static_cast<std::size_t>(at)])
                                                : "?");
  }
  if (after.empty()) after.emplace_back("nothing");
  return fmt::format("{} came out as {}. ", short_listing(keys), fmt::join(after, ", "));
}

}  // namespace

std::string short_listing(const key_list& keys) {
  std::string text;
  if (keys.size() > most_keys_shown) return text;
  for (const key value : keys) text.append(text.empty() ? "" : ", ").append(key_text(value));
  return text;
}

std::uint64_t endless_calls(std::size_t length) {
  return 32 * std::uint64_t{length} * length + 16000;
}

bool is_endless(std::size_t length, const attempt& sorted) {
  const call_list& calls = sorted.result.calls;
  if (sorted.limits.calls >= endless_calls(length) || ends_in_a_loop(calls)) return true;
  const std::vector<bool> is_new = first_askings(calls);
  const auto idle =
      static_cast<std::size_t>(std::find(is_new.rbegin(), is_new.rend(), true) - is_new.rbegin());
  return idle > calls.size() / 2 &&
         idle > std::max<std::uint64_t>(idle_passes * length, endless_calls(0) * idle_passes);
}

std::optional<failure> failure_to_finish(const sort_case& input, const attempt& sorted) {
  const outcome& result = sorted.result;
  if (result.how == ending::hung) return failure{{kind::hang, true}, result.message};
  if (result.how == ending::died) {
    return failure{{kind::crash, true, result.message.substr(0, result.message.find('\n'))},
                   result.message,
                   advice_on_error(result.message)};
  }
  if (sorted.stopped()) {
    return seen(kind::hang, fmt::format("The sort was still asking the same questions after {}.",
                                        counted(sorted.limits.calls, "comparison")));
  }
  if (result.how == ending::threw) {
    const std::string when = result.count != 0
                                 ? fmt::format("After {}, the", counted(result.count, "comparison"))
                                 : "The";
    return failure{{kind::crash, false, signature_of(result.message)},
                   fmt::format("{} sort failed with: {}", when, result.message),
                   advice_on_error(result.message)};
  }
  const std::size_t length = input.keys.size();
  const auto stray = [&](const call& made) {
    return !is_element(made.first, length) || !is_element(made.second, length);
  };
  if (std::any_of(result.calls.begin(), result.calls.end(), stray)) {
    return seen(kind::crash, "The comparator was given something that is not an element.");
  }
  return std::nullopt;
}

std::optional<failure> lost_elements(const key_list& keys, const std::vector<place>& order) {
  std::vector<bool> present(keys.size());
  std::size_t repeats = 0;
  std::size_t strangers = 0;
  for (const place at : order) {
    if (!is_element(at, keys.size())) {
      strangers++;
    } else if (present[static_cast<std::size_t>(at)]) {
      repeats++;
    } else {
      present[static_cast<std::size_t>(at)] = true;
    }
  }
  const std::size_t lost = keys.size() - (order.size() - repeats - strangers);
  if (lost + repeats + strangers == 0) return std::nullopt;

  std::vector<std::string> parts;
  if (lost != 0) {
    parts.push_back(
        fmt::format("lacks {} (the first stood at {})", counted(lost, "element"),
                    std::find(present.begin(), present.end(), false) - present.begin()));
  }
  if (repeats != 0) parts.push_back("has " + counted(repeats, "duplicate"));
  if (strangers != 0) parts.push_back("has " + counted(strangers, "value") + " from elsewhere");
  return seen(kind::permutation, fmt::format("{}The result {}.", before_and_after(keys, order),
                                             fmt::join(parts, " and ")));
}

std::optional<failure> wrong_order(const key_list& keys, const std::vector<place>& order) {
  if (auto found = lost_elements(keys, order)) return found;
  const auto key_at = [&](std::size_t i) { return keys[static_cast<std::size_t>(order[i])]; };
  for (std::size_t i = 1; i < order.size(); i++) {
    if (key_at(i) >= key_at(i - 1)) continue;
    return seen(kind::order,
                fmt::format("{}At position {} of the result, {} comes before {}.",
                            before_and_after(keys, order), i - 1, key_at(i - 1), key_at(i)));
  }
  std::size_t i = 1;
  while (i < order.size() && (key_at(i) != key_at(i - 1) || order[i] > order[i - 1])) i++;
  if (i >= order.size()) return std::nullopt;
  const std::string listing = short_listing(keys);
  return seen(kind::stability,
              fmt::format("{}elements {} and {} both have the key {}, and they changed places.",
                          listing.empty() ? "Input " : "In " + listing + ", ", order[i],
                          order[i - 1], key_at(i)));
}

std::optional<failure> wrong_summary(std::size_t length, const outcome& result) {
  if (result.size != length) {
    return seen(kind::permutation,
                fmt::format("{} went in, and {} came out.", counted(length, "element"),
                            with_commas(result.size)));
  }
  if (result.first_wrong == length) return std::nullopt;
  return seen(kind::order, fmt::format("The result is wrong at position {}.", result.first_wrong));
}

std::optional<failure> strays_from_range(const sort_case& input, const outcome& result) {
  const index_range range = range_of(input);
  const auto outside = [&](place at) {
    return at < static_cast<place>(range.lo) || at >= static_cast<place>(range.hi);
  };
  for (place at = 0; at < static_cast<place>(input.keys.size()); at++) {
    if (outside(at) && result.order[static_cast<std::size_t>(at)] != at) {
      return seen(kind::range,
                  fmt::format("Position {} is outside the range, and it changed.", at));
    }
  }
  for (const auto [first, second] : result.calls) {
    if (outside(first) || outside(second)) {
      return seen(kind::range, fmt::format("Element {} is outside the range, and it was compared.",
                                           outside(first) ? first : second));
    }
  }
  return std::nullopt;
}

}  // namespace timsort::oracle
