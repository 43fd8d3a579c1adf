/* Sorting and merging handles, with scratch from malloc. */
#include <stdlib.h>
#include <timsort/detail/growth.h>
#include <timsort/timsort.h>

typedef struct {
  timsort_handle* room;
  size_t size;
  size_t limit;
} scratch;

static timsort_handle* reserve(void* context, size_t count) {
  scratch* held = context;
  if (count > held->size) {
    size_t size = timsort_grown_size(held->size, count, held->limit);
    free(held->room);
    held->room = malloc(size * sizeof(timsort_handle));
    held->size = held->room != NULL ? size : 0;
  }
  return held->room;
}

static const timsort_dialect* dialect_of(const timsort_options* options) {
  static const timsort_dialect standard = TIMSORT_DEFAULT_DIALECT;
  return options != NULL && options->dialect != NULL ? options->dialect : &standard;
}

static timsort_host host_of(const timsort_comparator* comparator, scratch* held,
                            const timsort_options* options) {
  timsort_host host = {*comparator, {reserve, held}, {NULL, NULL, NULL, NULL}};
  if (options != NULL && options->observer != NULL) host.observer = *options->observer;
  return host;
}

timsort_status timsort_sort(timsort_handle* items, size_t n, const timsort_comparator* comparator,
                            const timsort_options* options) {
  scratch held = {NULL, 0, n / 2};
  timsort_host host = host_of(comparator, &held, options);
  timsort_status status = timsort_sort_with(items, n, dialect_of(options), &host);
  free(held.room);
  return status;
}

timsort_status timsort_merge(timsort_handle* items, size_t mid, size_t n,
                             const timsort_comparator* comparator, const timsort_options* options) {
  scratch held = {NULL, 0, n / 2};
  timsort_host host = host_of(comparator, &held, options);
  timsort_status status = timsort_merge_with(items, mid, n, dialect_of(options), &host);
  free(held.room);
  return status;
}
