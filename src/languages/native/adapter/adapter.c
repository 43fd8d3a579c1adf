/* A timsort adapter for C. See spec/protocol.md.

       cc -fsanitize=address adapter.c your_port.c -o adapter && timsort check -- ./adapter

   Put a call to your port in port_sort. If it can sort items[lo..hi), add " ranges" to FEATURES. */
#include <stdlib.h>

#define FEATURES ""

/* The second half shows when only a part of an element was copied. */
typedef struct {
  long long place, check;
} element;

typedef int (*comparator)(const void* x, const void* y);

static void port_sort(element* items, size_t lo, size_t hi, comparator compare) {
  qsort(items + lo, hi - lo, sizeof *items, compare); /* Not a timsort: replace it. */
}

#include "elements.h" /* part: elements.h */

const char* const adapter_features = FEATURES;

static element element_at(int place) { return (element){place, ~(long long)place}; }

static int place_of(const element* item) {
  return item->check == ~item->place ? (int)item->place : -1;
}

static const element* call_port(element* items, const adapter_job* job, comparator compare) {
  port_sort(items, (size_t)job->lo, (size_t)job->hi, compare);
  return items;
}

#include "engine.c" /* part: engine.c */
