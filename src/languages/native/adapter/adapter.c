/* A timsort adapter for C. See spec/protocol.md.

       cc -fsanitize=address adapter.c your_port.c -o adapter && timsort check -- ./adapter

   Put a call to your port in port_sort. If it sorts a[lo..hi), say so in has_bounds. */
#include <stdbool.h>
#include <stdlib.h>

static const bool has_bounds = false; /* has bounds */

/* The second half shows when only a part of an element was copied. */
typedef struct {
  long long place, check;
} element;

typedef int (*comparator)(const void* x, const void* y);

static void port_sort(element* a, size_t n, size_t lo, size_t hi, size_t size, comparator cmp) {
  (void)n, (void)lo, (void)hi, (void)size;
  qsort(a + lo, hi - lo, size, cmp); /* Not a timsort: replace it with your call */
}

#include "elements.h" /* part: elements.h */

const char* adapter_features(void) { return has_bounds ? " ranges" : ""; }

static void begin_sort(void) {}

static element element_at(int place) { return (element){place, ~(long long)place}; }

static int place_of(const element* item) {
  return item->check == ~item->place ? (int)item->place : -1;
}

static const element* call_port(element* items, const adapter_job* job, comparator compare) {
  port_sort(items, (size_t)job->n, (size_t)job->lo, (size_t)job->hi, sizeof *items, compare);
  return items;
}

#include "engine.c" /* part: engine.c */
