/* The proved checker behind `timsort audit --certify`. It trusts nothing in the tables but that
   they can be read. spec/stack-depth.md explains them. */
#ifndef TIMSORT_AUDIT_CHECKER_H
#define TIMSORT_AUDIT_CHECKER_H

#include <timsort/kernel/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* No number in a table is above this, so that no sum of a few can overflow. */
#define TIMSORT_TABLE_LIMIT INT64_C(0x1000000000000000)

/* Cell c has the numbers from edges[c] to edges[c + 1] - 1. The first edge is the least run. */
typedef struct {
  const int64_t* edges;
  size_t cells;
} timsort_grid;

/* The most that a tower can weigh. */
typedef struct {
  int64_t exact; /* if its seed is in this cell */
  int64_t up_to; /* if it is in this cell or an earlier one */
} timsort_weight;

/* rows[i][j], for j <= i, is about the towers whose need is in cell i or an earlier one. */
typedef struct {
  timsort_grid grid;
  const timsort_weight* const* rows;
} timsort_weights;

/* The least need of a tower, and the least sum of its need and its weight. */
typedef struct {
  int64_t need, total;
} timsort_floor;

/* One cell, for the towers of one height. */
typedef struct {
  timsort_floor own; /* of those whose seed is in this cell */
  /* Of those that an entry in this cell can lie beneath: the least seed, and the least sum of the
     seed and the total. */
  int64_t seed, lead;
} timsort_level;

typedef struct {
  timsort_weights weights;
  timsort_grid grid;                  /* of the levels */
  const timsort_level* const* levels; /* levels[h] has the towers of h + 1 entries */
  size_t heights;
} timsort_tables;

/* A sort's settings, and the slots of its stack. */
typedef struct {
  size_t cutoff;
  timsort_minrun_kind minrun;
  size_t capacity;
} timsort_stack;

/* Under the three-run rule, no input of at least `first` elements, and of fewer than the result,
   overflows the stack. Tables that are wrong give 0. */
size_t timsort_certify(timsort_tables tables, timsort_stack stack, size_t first);

/* The same from length 0, under the other two rules: what the kernel's contract gives. */
size_t timsort_certify_by_contract(timsort_rule rule, timsort_stack stack);

/* What the theorem is about: the depth of the three-run rule's stack, on an input of n elements
   whose natural runs have these lengths. `bounds` has room for one more than the depth. */
size_t timsort_depth(timsort_stack stack, size_t n, const size_t* natural, size_t count,
                     size_t* bounds)
    /*@ ghost (timsort_tables t, size_t first, size_t end, size_t scale, size_t \ghost* x) */;

/* The checker's own steps, with which tables can be made. */
size_t timsort_cell_of(timsort_grid g, int64_t number);
int64_t timsort_plain_weight(timsort_weights t, size_t i, size_t j);
int64_t timsort_grown_weight(timsort_weights t, size_t i, size_t j);
timsort_floor timsort_grown_floor(timsort_tables t, timsort_floor above, size_t c);

#ifdef __cplusplus
}
#endif

#endif
