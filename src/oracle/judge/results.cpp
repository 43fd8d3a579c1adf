#include "oracle/judge/results.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/judge/calls.hpp"
#include "oracle/judge/cost.hpp"
#include "oracle/port/reference.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

constexpr std::size_t most_keys_shown = 16;

finding seen(kind what, std::string evidence, std::string_view detail = "") {
  finding found;
  found.what = what;
  found.evidence = std::move(evidence);
  found.symptom = name_of(what);
  std::copy_if(detail.begin(), detail.end(), std::back_inserter(found.symptom),
               [](char letter) { return letter < '0' || letter > '9'; });
  return found;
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

std::optional<finding> failure_to_finish(std::size_t length, const outcome& result,
                                         const sort_limits& limits) {
  if (result.how == ending::hung) return seen(kind::hang, result.message);
  if (result.how == ending::died) {
    return seen(kind::crash, result.message, result.message.substr(0, result.message.find('\n')));
  }
  if (result.count > limits.calls) {
    if (limits.calls < endless_calls(length) && !ends_in_a_loop(result.calls)) return std::nullopt;
    return seen(kind::hang, fmt::format("The sort was still asking the same questions after {}.",
                                        counted(limits.calls, "comparison")));
  }
  if (result.how == ending::threw) {
    return seen(kind::crash,
                fmt::format("After {}, the sort failed with: {}",
                            counted(result.count, "comparison"), result.message),
                result.message);
  }
  const auto stray = [&](const call& made) {
    return !is_element(made.first, length) || !is_element(made.second, length);
  };
  if (std::any_of(result.calls.begin(), result.calls.end(), stray)) {
    return seen(kind::crash, "The comparator was given something that is not an element.");
  }
  return std::nullopt;
}

std::optional<finding> lost_elements(const key_list& keys, const std::vector<place>& order) {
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

std::optional<finding> wrong_order(const key_list& keys, const std::vector<place>& order) {
  if (order == stable_order(keys)) return std::nullopt;
  if (auto found = lost_elements(keys, order)) return found;
  const auto key_at = [&](std::size_t i) { return keys[static_cast<std::size_t>(order[i])]; };
  for (std::size_t i = 1; i < order.size(); i++) {
    if (key_at(i) >= key_at(i - 1)) continue;
    return seen(kind::order,
                fmt::format("{}At position {} of the result, {} comes before {}.",
                            before_and_after(keys, order), i - 1, key_at(i - 1), key_at(i)));
  }
  std::size_t i = 1;
  while (key_at(i) != key_at(i - 1) || order[i] > order[i - 1]) i++;
  const std::string listing = short_listing(keys);
  return seen(kind::stability,
              fmt::format("{}elements {} and {} both have the key {}, and they changed places.",
                          listing.empty() ? "Input " : "In " + listing + ", ", order[i],
                          order[i - 1], key_at(i)));
}

}  // namespace timsort::oracle
