// What the kernel does with a list of keys.
#pragma once

#include <cstddef>
#include <optional>
#include <timsort/options.hpp>
#include <vector>

#include "oracle/port/port.hpp"

namespace timsort::oracle {

// [lo, mid) is merged with [mid, hi).
struct merge_step {
  std::size_t lo = 0;
  std::size_t mid = 0;
  std::size_t hi = 0;

  bool operator==(const merge_step&) const = default;
};

// The run stack after a collapse.
struct resting_stack {
  run_list runs;  // from the bottom
  std::size_t merges_before = 0;

  bool operator==(const resting_stack&) const = default;
};

// The merges of a sort, and its stack after each run but the last.
struct merge_history {
  std::vector<merge_step> merges;
  std::vector<resting_stack> stacks;
};

struct reference_sort {
  timsort_status status = TIMSORT_OK;
  std::vector<place> order;
  std::vector<call> calls;
  merge_history history;
  std::vector<index_range> merge_calls;  // which of the calls each merge made
};

reference_sort sort_as(const dialect& which, const key_list& keys);

// The one right answer (R24).
std::vector<place> stable_order(const key_list& keys);

}  // namespace timsort::oracle
