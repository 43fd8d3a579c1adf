/* What a sort may cost (R25 to R32): the run-time form of spec/acsl/cost.acsl. The sort itself does
   not use it. Nothing wraps for inputs of up to 2^54 elements. */
#ifndef TIMSORT_KERNEL_COST_H
#define TIMSORT_KERNEL_COST_H

#include "types.h"

/* The number of binary digits of x. */
TIMSORT_INLINE uint64_t timsort_bits(uint64_t x) {
  uint64_t count = 0;
  for (; x > 0; x /= 2) count++;
  return count;
}

/* R25: at least x lg x, and at most 0.0861 x more. */
TIMSORT_INLINE uint64_t timsort_xlgx(uint64_t x) {
  if (x == 0) return 0;
  uint64_t digits = timsort_bits(x - 1);
  return x * (digits + 1) - (UINT64_C(1) << digits);
}

/* R29 to R31: the most that the lengths of all merged runs add up to, in a sort of n elements.
   `saved` is the sum of timsort_xlgx over the lengths of its runs, or 0 for the worst case. */
TIMSORT_INLINE uint64_t timsort_merge_bound(timsort_rule rule, uint64_t n, uint64_t saved) {
  if (rule == TIMSORT_RULE_POWER) return n * (timsort_bits(n) + 2) - saved;
  uint64_t disorder = timsort_xlgx(n) - saved;
  return rule == TIMSORT_RULE_FOUR ? 3 * disorder / 2 + 3 * n : 4 * disorder + 2 * n;
}

/* R28: the most comparator calls in any sort of n elements. */
TIMSORT_INLINE uint64_t timsort_worst_calls(timsort_rule rule, uint64_t n) {
  if (rule == TIMSORT_RULE_FOUR) return 2 * timsort_xlgx(n) + 5 * n;
  return 4 * timsort_merge_bound(rule, n, 0) / 3 + n;
}

/* R28: the most comparator calls in a sort of n elements whose merges cost `merge_cost`. */
TIMSORT_INLINE uint64_t timsort_call_bound(const timsort_dialect* dialect, uint64_t n,
                                           uint64_t merge_cost) {
  uint64_t limit = dialect->cutoff > dialect->tiny ? dialect->cutoff : dialect->tiny;
  uint64_t reach = n < limit ? n : limit;
  uint64_t per_element = reach > 4 ? timsort_bits(reach - 1) : 2;
  return n * per_element + 4 * merge_cost / 3;
}

/* R27 and R32: the most comparator calls in one merge, by itself, of runs of these lengths. */
TIMSORT_INLINE uint64_t timsort_merge_calls(uint64_t left, uint64_t right) {
  uint64_t shorter = left < right ? left : right;
  uint64_t linear = 4 * (left + right) / 3;
  uint64_t each = shorter + 2 * timsort_bits(left + right) + 8;
  return shorter <= linear / each ? shorter * each : linear;
}

#endif
