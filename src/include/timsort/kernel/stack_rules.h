/* Which pending runs merge, and how many may wait (R9 to R11, R13, R14). Run k of a stack is
   [bounds[k], bounds[k + 1]). The top four are called W, X, Y and Z; Z is the newest. */
#ifndef TIMSORT_KERNEL_STACK_RULES_H
#define TIMSORT_KERNEL_STACK_RULES_H

#include "checks.h"

#ifdef __FRAMAC__
#include "acsl/capacity.acsl"
#include "acsl/stack.acsl"
#endif

/*@ requires stack: Bounds(bounds, k + 1);
    assigns \nothing;
    ensures length: \result == Len(bounds, k);
*/
TIMSORT_INLINE size_t timsort_run_length(const size_t* bounds, size_t k) {
  return bounds[k + 1] - bounds[k];
}

/* R9: whether run k is no longer than the two above it together. */
/*@ requires stack: Bounds(bounds, k + 3);
    assigns \nothing;
    ensures test: \result != 0 <==> !OverTwo(bounds, k);
*/
TIMSORT_INLINE int timsort_at_most_next_two(const size_t* bounds, size_t k) {
  return timsort_run_length(bounds, k) <=
         timsort_run_length(bounds, k + 1) + timsort_run_length(bounds, k + 2);
}

/* R9: whether run k is no longer than the one above it. */
/*@ requires stack: Bounds(bounds, k + 2);
    assigns \nothing;
    ensures test: \result != 0 <==> !OverOne(bounds, k);
*/
TIMSORT_INLINE int timsort_at_most_next(const size_t* bounds, size_t k) {
  return timsort_run_length(bounds, k) <= timsort_run_length(bounds, k + 1);
}

/* R13: merges around Y. Returns the run to merge with its successor, or TIMSORT_NONE. */
/*@ requires stack: Bounds(bounds, height);
    assigns \nothing;
    ensures near_top: height < 2 ? \result == TIMSORT_NONE
                                 : \result == height - 2 || \result == height - 3;
    ensures rule: height >= 2 ==> \result == Around(bounds, height);
*/
TIMSORT_INLINE size_t timsort_final_merge(const size_t* bounds, size_t height) {
  if (height < 2) return TIMSORT_NONE;
  if (height == 2) return 0;
  size_t x = timsort_run_length(bounds, height - 3);
  size_t z = timsort_run_length(bounds, height - 1);
  return x < z ? height - 3 : height - 2;
}

/* R10 and R11. Returns the run to merge with its successor, or TIMSORT_NONE if the stack may rest.
   Only the four-run rule earns `whole_stack`. */
/*@ requires stack: Bounds(bounds, height);
    assigns \nothing;
    ensures near_top: \result == TIMSORT_NONE || \result == height - 2 || \result == height - 3;
    ensures rule: Due(rule, bounds, height) ? \result == Around(bounds, height)
                                            : \result == TIMSORT_NONE;
    ensures whole_stack:
      rule == TIMSORT_RULE_FOUR && Steep(bounds, height - 2) && \result == TIMSORT_NONE ==>
        Balanced(bounds, height);
*/
TIMSORT_INLINE size_t timsort_next_merge(timsort_rule rule, const size_t* bounds, size_t height) {
  if (height < 2) return TIMSORT_NONE;
  if (height >= 3 && timsort_at_most_next_two(bounds, height - 3)) { /* X <= Y + Z */
    return timsort_final_merge(bounds, height);
  }
  if (rule == TIMSORT_RULE_FOUR && height >= 4 && timsort_at_most_next_two(bounds, height - 4)) {
    return timsort_final_merge(bounds, height); /* W <= X + Y */
  }
  //@ assert \forall integer k; 0 <= k < height - 2 && !OverOne(bounds, k) ==> !OverTwo(bounds, k);
  return timsort_at_most_next(bounds, height - 2) ? height - 2 : TIMSORT_NONE; /* Y <= Z */
}

/* R9: the lowest run that breaks A > B + C or B > C, or TIMSORT_NONE. */
/*@ requires stack: Bounds(bounds, height);
    assigns \nothing;
    ensures exact: \result == TIMSORT_NONE <==> Balanced(bounds, height);
    ensures lowest: FirstBroken(bounds, height, \result);
*/
TIMSORT_INLINE size_t timsort_first_broken(const size_t* bounds, size_t height) {
  /*@ loop invariant range: 0 <= k <= height;
      loop invariant steep: Steep(bounds, \min(k + 2, height));
      loop invariant falling: \forall integer i; 0 <= i < k ==> OverOne(bounds, i);
      loop assigns k; loop variant height - k; */
  for (size_t k = 0; k + 1 < height; k++) {
    if (k + 2 < height && timsort_at_most_next_two(bounds, k)) return k;
    if (timsort_at_most_next(bounds, k)) return k;
  }
  return TIMSORT_NONE;
}

/* R2: whether the runs cover [0, top) with no gap and none empty. */
/*@ requires readable: height < TIMSORT_MAX_LENGTH && \valid_read(bounds + (0 .. height));
    assigns \nothing;
    ensures exact: \result != 0 <==> Rising(bounds, height) && bounds[0] == 0 &&
                                     bounds[height] == top;
*/
TIMSORT_INLINE int timsort_runs_tile(const size_t* bounds, size_t height, size_t top) {
  /*@ loop invariant rising: 0 <= k <= height && Rising(bounds, k);
      loop assigns k; loop variant height - k; */
  for (size_t k = 0; k < height; k++) {
    if (bounds[k] >= bounds[k + 1]) return 0;
  }
  return bounds[0] == 0 && bounds[height] == top;
}

/* Qt makes `slots` a macro. */
#pragma push_macro("slots")
#undef slots

/* R14: the slots that the dialect has for an input of n elements. */
/*@ requires readable: \valid_read(dialect);
    assigns \nothing;
    ensures table: \result == Capacity(dialect, n);
*/
TIMSORT_INLINE size_t timsort_capacity(const timsort_dialect* dialect, size_t n) {
  const timsort_capacity_table* table = &dialect->capacity;
  size_t band = n < table->below[0] ? 0 : n < table->below[1] ? 1 : n < table->below[2] ? 2 : 3;
  return table->slots[band] < TIMSORT_MAX_RUNS ? table->slots[band] : TIMSORT_MAX_RUNS;
}

#pragma pop_macro("slots")

#endif
