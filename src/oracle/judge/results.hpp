// Judges what one sort returned (R24). Each finding comes without its input or advice.
#pragma once

#include <optional>
#include <vector>

#include "oracle/judge/finding.hpp"
#include "oracle/port/port.hpp"

namespace timsort::oracle {

// A crash, or a sort that would not end. One that was only stopped for its cost gives nothing.
std::optional<finding> failure_to_finish(std::size_t length, const outcome& result,
                                         const sort_limits& limits);

// Whether `order` holds each of the places 0 .. keys.size() - 1 once.
std::optional<finding> lost_elements(const key_list& keys, const std::vector<place>& order);

// A wrong permutation, order or stability: the first of these that applies.
std::optional<finding> wrong_order(const key_list& keys, const std::vector<place>& order);

// "4, 5, 0", or empty if there are too many keys to show.
std::string short_listing(const key_list& keys);

}  // namespace timsort::oracle
