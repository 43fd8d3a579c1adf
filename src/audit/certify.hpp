// Has the proved checker confirm that a stack cannot overflow.
#pragma once

#include <cstdint>

#include "audit/deepest.hpp"

namespace timsort::audit {

// The checker has confirmed that no input in the range, of fewer elements than this, needs more
// slots. It is from lengths.first, if nothing was confirmed, to lengths.last + 1.
std::uint64_t certified_below(const policy& sort, length_range lengths, std::uint64_t slots);

}  // namespace timsort::audit
