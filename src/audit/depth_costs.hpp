// How many elements it takes to reach a depth, under each rule. See spec/stack-depth.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>

#include "audit/policy.hpp"

namespace timsort::audit {

// In place of a length: more than the longest that was asked about.
inline constexpr std::uint64_t out_of_reach = std::numeric_limits<std::uint64_t>::max();

// Each answer is about inputs whose runs, bar the last, have at least `min_run` >= 2 elements,
// and about a depth >= 1.
class depth_costs {
 public:
  virtual ~depth_costs() = default;

  // No shorter input reaches the depth.
  virtual std::uint64_t necessary(std::size_t depth, std::uint64_t min_run) = 0;

  // From this length on, `runs` reaches the depth.
  virtual std::uint64_t sufficient(std::size_t depth, std::uint64_t min_run) {
    return necessary(depth, min_run);
  }

  // Runs that add up to `length` and reach the depth.
  virtual run_list runs(std::size_t depth, std::uint64_t min_run, std::uint64_t length) = 0;
};

std::unique_ptr<depth_costs> four_run_costs();
std::unique_ptr<depth_costs> powersort_costs();
// It knows nothing of lengths above `longest`.
std::unique_ptr<depth_costs> three_run_costs(std::uint64_t longest);

}  // namespace timsort::audit
