// What one sort did: its runs, its merges and its stack.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <timsort/handles.hpp>
#include <vector>

namespace timsort::oracle {

struct run_event {
  std::size_t start = 0;
  std::size_t length = 0;
  std::size_t natural = 0;  // how much of it was found; the rest was inserted (R8)
  std::uint64_t comparisons = 0;
};

struct merge_event {
  std::size_t start = 0;
  std::size_t left = 0;
  std::size_t right = 0;
  std::uint64_t comparisons = 0;
  std::uint64_t comparisons_before = 0;  // in the whole sort
};

// A run, the merges that it set off, and the stack that they left.
struct step {
  run_event run;
  std::vector<merge_event> merges;
  std::size_t depth = 0;             // with the run just pushed
  std::vector<std::uint64_t> stack;  // from the bottom; as it stood, if the push overflowed
  std::vector<std::size_t> broken;   // the places in it that break R9
};

struct history {
  timsort_status status = TIMSORT_OK;
  std::size_t length = 0;
  std::uint64_t comparisons = 0;
  std::uint64_t merge_cost = 0;  // the sum of both lengths, over all merges (R25)
  // The proved bounds for these runs (R28 to R31).
  std::uint64_t merge_cost_bound = 0;
  std::uint64_t comparisons_bound = 0;
  std::size_t depth = 0;
  bool overflow = false;  // the last step's run found the stack full
  std::vector<step> steps;
  std::vector<merge_event> final_merges;

  // The first step that leaves a broken stack.
  [[nodiscard]] std::optional<std::size_t> first_broken() const;

  [[nodiscard]] std::vector<merge_event> all_merges() const;
};

// Has the kernel sort the places 0 to length - 1.
history record_history(const dialect& rules, std::size_t length,
                       const std::function<int(handle, handle)>& compare);

}  // namespace timsort::oracle
