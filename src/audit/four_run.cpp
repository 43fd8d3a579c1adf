// The four-run rule (R11): the cheapest deep stack grows like the Fibonacci numbers.
#include <algorithm>

#include "audit/depth_costs.hpp"

namespace timsort::audit {
namespace {

// Visits the shortest runs that keep R9, from the top down, and returns their total.
template <class Visit>
std::uint64_t shortest_stack(std::size_t height, std::uint64_t min_run, Visit visit) {
  std::uint64_t total = 0;
  std::uint64_t above = 0;
  std::uint64_t run = min_run;
  for (std::size_t k = 0; k < height; ++k) {
    if (run >= max_length - total) return out_of_reach;
    visit(run);
    total += run;
    const std::uint64_t below = run + above + 1;
    above = run;
    run = below;
  }
  return total;
}

class four_run final : public depth_costs {
 public:
  std::uint64_t necessary(std::size_t depth, std::uint64_t min_run) override {
    const std::uint64_t at_rest = shortest_stack(depth - 1, min_run, [](std::uint64_t) {});
    return at_rest == out_of_reach ? out_of_reach : at_rest + 1;
  }

  run_list runs(std::size_t depth, std::uint64_t min_run, std::uint64_t length) override {
    run_list all{1};
    const std::uint64_t at_rest =
        shortest_stack(depth - 1, min_run, [&](std::uint64_t run) { all.push_back(run); });
    all.back() += length - at_rest - 1;
    std::reverse(all.begin(), all.end());
    return all;
  }
};

}  // namespace

std::unique_ptr<depth_costs> four_run_costs() { return std::make_unique<four_run>(); }

}  // namespace timsort::audit
