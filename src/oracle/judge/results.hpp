// Judges what one sort returned (R24).
#pragma once

#include <optional>
#include <vector>

#include "oracle/judge/judge.hpp"

namespace timsort::oracle {

// Not even a quadratic sort that asks everything many times over makes so many calls.
std::uint64_t endless_calls(std::size_t length);

// Whether a sort that was stopped for its cost would never have ended.
bool is_endless(std::size_t length, const attempt& sorted);

// A crash or a hang. A sort that was stopped must be endless.
std::optional<failure> failure_to_finish(const sort_case& input, const attempt& sorted);

// Whether `order` holds each of the places 0 .. keys.size() - 1 once.
std::optional<failure> lost_elements(const key_list& keys, const std::vector<place>& order);

// A wrong permutation, order or stability: the first of these that applies.
std::optional<failure> wrong_order(const key_list& keys, const std::vector<place>& order);

// The same for a case that does not list its keys.
std::optional<failure> wrong_summary(std::size_t length, const outcome& result);

// What a sort of a range did to the elements outside it. The order must have the input's length.
std::optional<failure> strays_from_range(const sort_case& input, const outcome& result);

// "4, 5, 0", or empty if there are too many keys to show.
std::string short_listing(const key_list& keys);

}  // namespace timsort::oracle
