/* The values that cross the kernel's boundary. Rule numbers refer to spec/algorithm.md. */
#ifndef TIMSORT_KERNEL_TYPES_H
#define TIMSORT_KERNEL_TYPES_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define TIMSORT_INLINE inline
#else
#define TIMSORT_INLINE static inline
#endif

/* The longest input: 2^63 elements on a 64-bit machine. */
#define TIMSORT_MAX_LENGTH (SIZE_MAX / 2 + 1)
/* The slots that the run stack has. A dialect can use fewer. */
#define TIMSORT_MAX_RUNS 90
/* In place of an index: there is none. */
#define TIMSORT_NONE SIZE_MAX

/* Whatever the status, the array holds the elements that it held before. */
typedef enum {
  TIMSORT_OK,
  TIMSORT_COMPARATOR_FAILED, /* the comparator returned a negative number (R22) */
  TIMSORT_OUT_OF_MEMORY,     /* there was no scratch for a merge (R17) */
  TIMSORT_STACK_OVERFLOW,    /* a run was to be pushed on a full stack (R14) */
  TIMSORT_INCONSISTENT,      /* the comparator contradicted itself (R23) */
  TIMSORT_INVALID            /* a cutoff below 2, an unknown rule or an impossible length */
} timsort_status;

typedef enum { TIMSORT_MINRUN_FIXED, TIMSORT_MINRUN_VARYING } timsort_minrun_kind;
typedef enum { TIMSORT_RUNS_STRICT, TIMSORT_RUNS_TIES } timsort_runs_kind;
typedef enum { TIMSORT_RULE_THREE, TIMSORT_RULE_FOUR, TIMSORT_RULE_POWER } timsort_rule;
typedef enum {
  TIMSORT_GALLOP_FIXED,
  TIMSORT_GALLOP_ADAPTIVE,
  TIMSORT_GALLOP_STICKY
} timsort_gallop_kind;
typedef enum { TIMSORT_ELEMENT_FIRST, TIMSORT_KEY_FIRST } timsort_left_search;
typedef enum { TIMSORT_TOLERATE, TIMSORT_REJECT } timsort_inconsistency;

/* An input shorter than below[i] gets slots[i], for the first such i. Any other gets slots[3]. */
typedef struct {
  size_t below[3];
  unsigned slots[4];
} timsort_capacity_table;

/* The choices in which real timsorts differ. spec/dialects.md has the named values. */
typedef struct {
  unsigned cutoff;                     /* R4 */
  unsigned tiny;                       /* R3; 0 for no such path */
  timsort_minrun_kind minrun;          /* R4, R5 */
  timsort_runs_kind runs;              /* R6, R7 */
  timsort_rule rule;                   /* R10, R11, R12 */
  timsort_gallop_kind gallop;          /* R21 */
  timsort_left_search left_search;     /* R15 */
  timsort_inconsistency inconsistency; /* R23 */
  timsort_capacity_table capacity;     /* R14 */
} timsort_dialect;

/* Hears of a sort's progress. Any of the functions may be null. */
typedef struct {
  /* [start, end) is the next run. [start, natural_end) was found, and the rest inserted. */
  void (*run)(void* context, size_t start, size_t natural_end, size_t end);
  /* [lo, mid) is about to be merged with [mid, hi). */
  void (*merge)(void* context, size_t lo, size_t mid, size_t hi);
  /* The stack is at rest, after a run or after the final collapse. Run k is
     [bounds[k], bounds[k + 1]). `broken` is the lowest run that breaks R9, which only the
     three-run rule allows, or TIMSORT_NONE. */
  void (*collapse)(void* context, const size_t* bounds, size_t height, size_t broken);
  void* context;
} timsort_observer;

#endif
