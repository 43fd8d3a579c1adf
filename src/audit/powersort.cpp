// Powersort (R12): a deep stack has a run's midpoint in each half of what is left of the input.
#include <timsort/policy.h>

#include <algorithm>
#include <limits>

#include "audit/depth_costs.hpp"

namespace timsort::audit {
namespace {

class powersort final : public depth_costs {
 public:
  std::uint64_t necessary(std::size_t depth, std::uint64_t min_run) override {
    const std::size_t below_top = depth - 1;
    if (below_top > std::numeric_limits<std::uint64_t>::digits) return out_of_reach;
    std::uint64_t length = below_top * min_run + 1;
    for (std::size_t j = 1; j < below_top; ++j) {
      const std::uint64_t twice_distance = (2 * j - 1) * min_run + 2;
      const std::size_t halvings = below_top - j - 1;
      if (twice_distance > max_length >> halvings) return out_of_reach;
      length = std::max(length, twice_distance << halvings);
    }
    return length;
  }

  // From the end backwards, each run is the shortest whose boundary has a lower power than the
  // boundary after it. The first run takes what is left.
  run_list runs(std::size_t depth, std::uint64_t min_run, std::uint64_t length) override {
    if (depth == 1) return {length};
    run_list all{1};
    std::uint64_t start = length - 1;
    unsigned next_power = std::numeric_limits<unsigned>::max();
    while (all.size() + 1 < depth) {
      const auto power_with = [&](std::uint64_t run) {
        return timsort_node_power(length, start - run, start, start + all.back());
      };
      std::uint64_t run = min_run;
      for (std::uint64_t enough = start; run < enough;) {
        const std::uint64_t middle = run + (enough - run) / 2;
        if (power_with(middle) < next_power) {
          enough = middle;
        } else {
          run = middle + 1;
        }
      }
      next_power = power_with(run);
      all.push_back(run);
      start -= run;
    }
    all.push_back(start);
    std::reverse(all.begin(), all.end());
    return all;
  }
};

}  // namespace

std::unique_ptr<depth_costs> powersort_costs() { return std::make_unique<powersort>(); }

}  // namespace timsort::audit
