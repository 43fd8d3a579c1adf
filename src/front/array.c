/* Sorting elements of any size: the kernel sorts their indices, and they then move into place. */
#include <stdlib.h>
#include <string.h>
#include <timsort/timsort.h>

typedef struct {
  char* base;
  size_t size;
  int (*compare)(const void* x, const void* y, void* context);
  void* context;
} array;

static char* element(const array* elements, timsort_handle index) {
  return elements->base + (size_t)index * elements->size;
}

static int is_less(void* context, timsort_handle x, timsort_handle y) {
  const array* elements = context;
  return elements->compare(element(elements, x), element(elements, y), elements->context) < 0;
}

static int is_greater(void* context, timsort_handle x, timsort_handle y) {
  const array* elements = context;
  return elements->compare(element(elements, x), element(elements, y), elements->context) > 0;
}

/* Moves element order[k] to place k, for every k, one cycle of the permutation at a time. */
static void arrange(const array* elements, timsort_handle* order, size_t n, char* spare) {
  for (timsort_handle start = 0; (size_t)start < n; start++) {
    if (order[start] == start) continue;
    memcpy(spare, element(elements, start), elements->size);
    timsort_handle hole = start;
    while (order[hole] != start) {
      timsort_handle source = order[hole];
      memcpy(element(elements, hole), element(elements, source), elements->size);
      order[hole] = hole;
      hole = source;
    }
    memcpy(element(elements, hole), spare, elements->size);
    order[hole] = hole;
  }
}

timsort_status timsort_sort_array(void* base, size_t n, size_t size,
                                  int (*compare)(const void* x, const void* y, void* context),
                                  void* context, const timsort_options* options) {
  if (n == 0) return TIMSORT_OK;
  if (n > (SIZE_MAX - size) / sizeof(timsort_handle)) return TIMSORT_OUT_OF_MEMORY;
  /* The indices, then room for one element. */
  timsort_handle* order = malloc(n * sizeof(timsort_handle) + size);
  if (order == NULL) return TIMSORT_OUT_OF_MEMORY;
  for (size_t k = 0; k < n; k++) order[k] = (timsort_handle)k;

  array elements = {base, size, compare, context};
  timsort_comparator comparator = {is_less, is_greater, NULL, &elements};
  timsort_status status = timsort_sort(order, n, &comparator, options);
  if (status == TIMSORT_OK) arrange(&elements, order, n, (char*)(order + n));
  free(order);
  return status;
}
