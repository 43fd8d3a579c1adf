// Keys that have given runs.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace timsort::audit {

// A permutation of 0 .. n - 1 in which each run ascends and lies wholly below the one before it,
// so that every run detection (R6, R7) finds just these runs. Throws std::invalid_argument if a
// run is empty, or if one before the last has a single element: no input has such runs.
std::vector<std::int64_t> keys_for_runs(std::span<const std::uint64_t> runs);

// The same keys one at a time, for inputs too long to hold.
void for_each_key(std::span<const std::uint64_t> runs,
                  const std::function<void(std::int64_t)>& take);

}  // namespace timsort::audit
