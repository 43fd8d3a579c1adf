// Exhaustive search over run lengths. It follows spec/algorithm.md and shares no code with the
// kernel or the audit, so that it can judge them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "audit/policy.hpp"

namespace timsort::audit::exhaustive {

// The least length of run number k, unless it is the last (R4, R5).
std::size_t min_run(const policy& sort, std::size_t n, std::size_t k);

struct census {
  std::vector<std::size_t> depth;     // by length: the deepest stack
  std::vector<std::size_t> heaviest;  // by entry: the most that it and those above it weigh at rest
};

// Visits every stack that runs of at least `least` elements can leave, under the three-run or the
// four-run rule, for inputs of up to `longest` < 256 elements.
census all_stacks(timsort_rule rule, std::size_t least, std::size_t longest);

std::size_t deepest_powersort(const policy& sort, std::size_t n);

}  // namespace timsort::audit::exhaustive
