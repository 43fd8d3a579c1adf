// The upper bound for the three-run rule. spec/stack-depth.md has the argument.
#pragma once

#include <cstdint>
#include <vector>

namespace timsort::audit::three_run {

// No input shorter than element h reaches depth h + 2. No input of at most `longest` elements
// reaches a depth that has no element.
std::vector<std::uint64_t> necessary_lengths(std::uint64_t min_run, std::uint64_t longest);

// On a stack at rest, an entry and all that is above it add up to at most this.
std::uint64_t heaviest_pile(std::uint64_t min_run, std::uint64_t entry);

}  // namespace timsort::audit::three_run
