// How many comparisons are too many. The bounds are loose, so that no sound design is near them.
#pragma once

#include <cstdint>
#include <optional>

#include "oracle/evidence/merges.hpp"
#include "oracle/judge/judge.hpp"

namespace timsort::oracle {

// 2nH + 4n, where H is the entropy of the run lengths, and the cost of extending the short runs.
// Timsort's merges cost 1.5nH + O(n) at worst.
std::uint64_t allowed_questions(const run_list& runs, const profile& learned);

// not-adaptive or comparisons. The log may be only the start of the sort's.
std::optional<failure> wasted_calls(const whole_sort& whole, const attempt& sorted,
                                    const std::optional<seen_merges>& merges,
                                    const profile& learned);

// Whether the failure is that a sort asked more than its bound allows.
bool is_over_the_bound(const failure& seen);

}  // namespace timsort::oracle
