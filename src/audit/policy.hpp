// The part of a timsort that decides how deep its run stack gets.
#pragma once

#include <cstdint>
#include <string_view>
#include <timsort/options.hpp>
#include <vector>

namespace timsort::audit {

using run_list = std::vector<std::uint64_t>;

inline constexpr std::uint64_t max_length = TIMSORT_MAX_LENGTH;
inline constexpr std::uint64_t max_cutoff = std::uint64_t{1} << 20;

struct policy {
  timsort_rule rule = TIMSORT_RULE_FOUR;
  std::uint64_t cutoff = 32;
  timsort_minrun_kind minrun = TIMSORT_MINRUN_FIXED;
};

policy policy_of(const dialect& sort);

// Throws std::invalid_argument unless the cutoff and the length are within the limits above.
void require_valid(const policy& sort, std::uint64_t length);

// "three", "four" or "power".
std::string_view rule_name(timsort_rule rule);

// "the three-run rule", "the four-run rule" or "powersort".
std::string_view rule_phrase(timsort_rule rule);

// No run of an input of this length is shorter, bar the last. It is at least 2, whatever minrun
// is, since any two elements are a run (R6, R7).
std::uint64_t least_run(const policy& sort, std::uint64_t length);

// A run this long is never extended, wherever it stands. Under fixed minrun it is least_run.
std::uint64_t ample_run(const policy& sort, std::uint64_t length);

}  // namespace timsort::audit
