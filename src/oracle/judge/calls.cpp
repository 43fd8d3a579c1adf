#include "oracle/judge/calls.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_set>

namespace timsort::oracle {

call_list questions(const call_list& calls) {
  call_list asked;
  asked.reserve(calls.size());
  for (const auto [first, second] : calls) {
    const call question{std::min(first, second), std::max(first, second)};
    if (asked.empty() || asked.back() != question) asked.push_back(question);
  }
  return asked;
}

std::size_t distinct_questions(const call_list& calls) {
  std::unordered_set<std::uint64_t> seen;
  for (const auto [low, high] : questions(calls)) {
    seen.insert(static_cast<std::uint64_t>(low) << 32 | static_cast<std::uint32_t>(high));
  }
  return seen.size();
}

std::size_t common_prefix(const call_list& one, const call_list& other) {
  const auto ends = std::mismatch(one.begin(), one.end(), other.begin(), other.end());
  return static_cast<std::size_t>(ends.first - one.begin());
}

bool ends_in_a_loop(const call_list& calls) {
  const auto tail = std::span(calls).subspan(calls.size() / 2);
  if (tail.empty()) return false;
  // border[i] is the longest proper prefix of tail[0..i] that is also its suffix.
  std::vector<std::size_t> border(tail.size());
  for (std::size_t i = 1; i < tail.size(); i++) {
    std::size_t length = border[i - 1];
    while (length > 0 && tail[i] != tail[length]) length = border[length - 1];
    border[i] = length + (tail[i] == tail[length] ? 1 : 0);
  }
  const std::size_t period = tail.size() - border.back();
  return 4 * period <= tail.size();
}

call_list from_the_other_end(call_list calls, std::size_t length) {
  const place last = static_cast<place>(length) - 1;
  for (call& made : calls) made = {last - made.first, last - made.second};
  return calls;
}

}  // namespace timsort::oracle
