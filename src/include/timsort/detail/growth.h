/* How scratch grows, in both fronts. */
#ifndef TIMSORT_DETAIL_GROWTH_H
#define TIMSORT_DETAIL_GROWTH_H

#include "../kernel/types.h"

/* The size to replace `size` with, when `count` is needed. Doubling keeps the allocations few. */
TIMSORT_INLINE size_t timsort_grown_size(size_t size, size_t count, size_t limit) {
  size_t doubled = size < limit / 2 ? 2 * size : limit;
  return count > doubled ? count : doubled;
}

#endif
