// The deepest run stack that inputs of given lengths can reach.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "audit/depth_costs.hpp"
#include "audit/policy.hpp"

namespace timsort::audit {

// The run lengths, adding up to `length`, of the deepest input found. No input goes deeper under
// the four-run rule or powersort. Throws std::invalid_argument as require_valid does.
std::vector<std::uint64_t> deepest_runs(timsort_rule rule, std::uint64_t cutoff,
                                        std::uint64_t length);

// Both ends are included.
struct length_range {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
};

// An input that has been played: a real sort would find just these runs, and go this deep.
struct witness {
  std::uint64_t length = 0;
  std::size_t depth = 0;
  run_list runs;
};

// Answers for lengths from 0 to `longest`. Minrun rises and falls with the length, so the deepest
// input in a range need not be the longest.
class depth_finder {
 public:
  depth_finder(const policy& sort, std::uint64_t longest);

  // No input in the range goes deeper.
  std::size_t upper_bound(length_range lengths);

  // The greatest depth for which there is a witness in the range.
  std::size_t deepest_found(length_range lengths);

  // No shorter input in the range reaches the depth. Empty if none does.
  std::optional<std::uint64_t> first_possible(std::size_t depth, length_range lengths);

  // The shortest input found in the range that reaches the depth.
  std::optional<witness> shortest_witness(std::size_t depth, length_range lengths);

 private:
  std::optional<std::uint64_t> first_found(std::size_t depth, length_range lengths);

  policy sort_;
  std::unique_ptr<depth_costs> costs_;
};

}  // namespace timsort::audit
