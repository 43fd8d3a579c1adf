// Plays run lengths through the kernel's merge policy, with no elements.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "audit/policy.hpp"

namespace timsort::audit {

// A stack at rest that breaks R9.
struct broken_stack {
  std::size_t after_run = 0;  // counted from 0
  run_list stack;
  std::size_t place = 0;  // the lowest run that is too short
};

struct playback {
  std::size_t depth = 0;  // the most runs held at once, the one just pushed included
  run_list deepest_stack;
  run_list last_stack;  // before the final collapse
  std::optional<broken_stack> first_broken;
};

// Throws std::invalid_argument if a run is empty or the sum is above max_length.
std::uint64_t total_length(std::span<const std::uint64_t> runs);

// The lengths of the runs [bounds[k], bounds[k + 1]).
run_list lengths_between(std::span<const std::size_t> bounds);

// Pushes the runs as they are given, however short.
playback play(timsort_rule rule, std::span<const std::uint64_t> runs);

// The first run that a real sort would have extended (R4, R5), if there is one.
std::optional<std::size_t> first_short_run(const policy& sort, std::span<const std::uint64_t> runs);

}  // namespace timsort::audit
