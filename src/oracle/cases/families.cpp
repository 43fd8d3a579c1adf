#include "oracle/cases/families.hpp"

#include <array>

#include "oracle/cases/generators.hpp"
#include "oracle/cases/keys.hpp"

namespace timsort::oracle {

std::span<const family> families() {
  static constexpr auto all = std::to_array<family>({
      {"small", "any slip on a few elements", "R6 R8 R24", small_cases},
      {"runs", "run detection at the ends, and ties in a descending run", "R6 R8", run_cases},
      {"adaptive", "runs that are not found, or are spoiled", "R6", adaptive_cases, property::cost,
       worth::each_case},
      {"shapes", "a merge at the wrong place on the stack", "R13 R17", shape_cases},
      {"invariants", "the three-run collapse rule", "R9 R10 R11", invariant_cases, property::stack,
       worth::each_case},
      {"cost", "unbalanced merges, as when a collapse test is left out", "R11 R13", cost_cases,
       property::cost},
      {"trim", "a search that is off by one, before a merge", "R15 R16", trim_cases},
      {"gallop", "a search that is off by one, within a merge", "R15 R18 R20", gallop_cases},
      {"scratch", "scratch that is not regrown, and overlapping copies", "R17", scratch_cases},
      {"depth", "a run stack that is too small", "R14", depth_cases, property::stack},
      {"lengths", "minrun and the cutoff", "R3 R4 R5 R8", length_cases},
      {"blocks", "the changes between pair mode and gallop mode", "R18 R19 R20", block_cases},
      {"stacks", "a collapse rule that slips on a deep stack", "R9 R11 R12 R13", stack_cases,
       property::stack},
      {"patterns", "the inputs of the 2002 description", "R2 R24", pattern_cases},
      {"bentley-mcilroy", "Bentley and McIlroy's inputs", "R24", bentley_mcilroy_cases},
      {"mixed", "what one merge leaves for the next", "R17 R21", mixed_cases},
      {"ranges", "bounds that are ignored or misread", "R2", range_cases},
      {"magnitudes", "a test for -1 or 1, where only the sign counts", "R1", magnitude_cases},
      {"reentrancy", "state shared between sorts", "R17 R21", reentrancy_cases,
       property::reentrancy},
      {"throwing", "elements lost when the comparator throws", "R22", throwing_cases},
      {"lying", "an inconsistent comparator that leads out of bounds", "R23", lying_cases,
       std::nullopt, worth::notes},
  });
  return all;
}

sort_case fuzz_case(const port_traits& target, seeded_random& random) {
  const std::size_t length = random.size_up_to(random.one_in(50) ? 40000 : 3000);
  const std::size_t shape = random.below(5);
  sort_case input =
      case_of(shape == 0   ? random_keys(length, random.size_up_to(2 * length), random)
              : shape <= 2 ? random_merge(target.policy.cutoff, length / 8 + 2, random)
                           : mixed_runs(length, random));
  if (target.features.ranges && random.one_in(8)) {
    const std::size_t lo = random.below(input.keys.size() + 1);
    input.range = {lo, random.between(lo, input.keys.size())};
  } else if (random.one_in(40)) {
    input.comparator.nest_every = input.keys.size() / 2 + random.size_up_to(100);
  }
  if (input.comparator.nest_every > max_script_length) input.comparator = {};
  return input;
}

}  // namespace timsort::oracle
