// Judges how a sort went about its work, from its calls. Each finding comes without its input.
#pragma once

#include <optional>

#include "oracle/judge/finding.hpp"
#include "oracle/judge/profile.hpp"

namespace timsort::oracle {

// not-adaptive or comparisons.
std::optional<finding> wasted_calls(const key_list& keys, const outcome& result,
                                    const sort_limits& limits, const profile& learned);

// stack-invariant, for a port whose rule aims at the invariants.
std::optional<finding> broken_invariant(const key_list& keys, const call_list& calls,
                                        const profile& learned);

// drift: the first call that is not the dialect's.
std::optional<finding> departure(const key_list& keys, const call_list& calls,
                                 const dialect_claim& claim);

}  // namespace timsort::oracle
