// A port's merges and run stack, rebuilt from outside, and the rules that could explain them.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "oracle/judge/calls.hpp"
#include "oracle/port/reference.hpp"

namespace timsort::oracle {

// The input must be these ascending runs. A call between two of them shows their merge, and the
// first call within one shows that the collapse for the run before is over. Empty unless the calls
// are those of a sort that finds just these runs, from the left, and merges neighbours.
std::optional<merge_history> rebuild_merges(const run_list& runs, const call_list& calls);

// A collapse rule: one of the kernel's, or the four-run rule with some of it left out or miswritten.
struct collapse_rule {
  std::optional<timsort_rule> kernel = std::nullopt;
  bool tests_y = true;       // Y <= Z
  bool tests_x = true;       // X <= Y + Z
  bool tests_w = true;       // W <= X + Y
  bool merges_below = true;  // X with Y, when X < Z
  std::size_t x_from = 3;    // the fewest runs at which X is tested
  std::size_t w_from = 4;    // and W
  bool needs_both = false;   // the tests of X and W are joined by "and"

  // Powersort need not keep the invariants of R9.
  [[nodiscard]] bool aims_at_invariants() const { return kernel != TIMSORT_RULE_POWER; }
};

// The sound ones come first.
std::span<const collapse_rule> collapse_rules();

// What the rule does with these runs, if that is how `seen` began. Ports differ in their final
// collapse, and in whether the last run gets a collapse of its own, so those merges do not count.
std::optional<merge_history> explained_by(const collapse_rule& rule, const run_list& runs,
                                          const merge_history& seen);

// The lowest run, from `lowest` up, that is shorter than the two above it, or than the top one if
// only that is above it. Equality is let pass: the stack is then still of logarithmic depth.
std::optional<std::size_t> broken_run(const run_list& stack, std::size_t lowest = 0);

}  // namespace timsort::oracle
