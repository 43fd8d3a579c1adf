/* timsort for C, and for other languages' bindings. */
#ifndef TIMSORT_TIMSORT_H
#define TIMSORT_TIMSORT_H

#include "kernel/timsort_kernel.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An initializer for the default dialect, cpython-2.7. */
#define TIMSORT_DEFAULT_DIALECT                                                                   \
  {                                                                                               \
    64, 0, TIMSORT_MINRUN_FIXED, TIMSORT_RUNS_STRICT, TIMSORT_RULE_FOUR, TIMSORT_GALLOP_ADAPTIVE, \
        TIMSORT_ELEMENT_FIRST, TIMSORT_TOLERATE, {                                                \
      {0, 0, 0}, { 0, 0, 0, 85 }                                                                  \
    }                                                                                             \
  }

typedef struct {
  const char* name;
  const char* ports; /* the real sorts that make these calls */
  timsort_dialect dialect;
} timsort_named_dialect;

/* The dialects of spec/dialects.md. Stores their number in *count. */
const timsort_named_dialect* timsort_dialects(size_t* count);

/* The dialect of that name, or null. */
const timsort_dialect* timsort_find_dialect(const char* name);

/* One line of English. */
const char* timsort_status_message(timsort_status status);

/* A null member means the default dialect, or no observer. So does a null pointer to options. */
typedef struct {
  const timsort_dialect* dialect;
  const timsort_observer* observer;
} timsort_options;

/* Sorts handles, stably. Scratch comes from malloc, when a merge needs it. */
timsort_status timsort_sort(timsort_handle* items, size_t n, const timsort_comparator* comparator,
                            const timsort_options* options);

/* Merges the sorted items[0..mid) with the sorted items[mid..n). */
timsort_status timsort_merge(timsort_handle* items, size_t mid, size_t n,
                             const timsort_comparator* comparator, const timsort_options* options);

/* A stable qsort_r: sorts n elements of `size` bytes with a three-way comparator. It allocates a
   handle for each element. Unless it returns TIMSORT_OK, the array is unchanged. */
timsort_status timsort_sort_array(void* base, size_t n, size_t size,
                                  int (*compare)(const void* x, const void* y, void* context),
                                  void* context, const timsort_options* options);

#ifdef __cplusplus
}
#endif

#endif
