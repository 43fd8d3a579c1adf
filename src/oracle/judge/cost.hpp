// How many comparisons are too many. The bounds are loose, so that no sound design is near them.
#pragma once

#include <cstdint>

#include "oracle/cases/sort_case.hpp"
#include "oracle/judge/calls.hpp"
#include "oracle/judge/profile.hpp"

namespace timsort::oracle {

// Whether the keys are one or two long runs, and the calls show that they were not used as such.
bool missed_runs(const key_list& keys, const call_list& calls);

// 2nH + 4n, where H is the entropy of the run lengths, and the cost of extending the short runs.
// Timsort's merges cost 1.5nH + O(n) at worst.
std::uint64_t allowed_questions(const key_list& keys, const profile& learned);

// The lengths of all merges together: twice what a balanced tree of merges needs.
std::uint64_t allowed_merging(std::size_t length, std::size_t runs);

// Where to stop a sort that may never end: well past what is allowed, even if it asks twice.
sort_limits limits_for(const sort_case& input, const profile& learned);

// Not even a quadratic sort makes so many calls.
std::uint64_t endless_calls(std::size_t length);

}  // namespace timsort::oracle
