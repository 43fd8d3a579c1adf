/* Runs a C port for `timsort check --c`. Its elements are structs; or numbers, with ADAPTER_NUMBER;
   or pointers, with ADAPTER_POINTERS. */
#define _POSIX_C_SOURCE 200809L
#include <stdint.h>

#include "call.h"   /* part: call.h */
#include "number.h" /* part: number.h */

typedef adapter_element element;
typedef int (*comparator)(const void* x, const void* y);

#include "elements.h" /* part: elements.h */

#if defined(ADAPTER_NUMBER)
static void begin_sort(void) { adapter_choose_numbers((element)-1 > 0); }
static element element_at(int place) { return (element)adapter_number_at(place); }
static int place_of(const element* item) { return adapter_place_of((double)*item); }
#elif defined(ADAPTER_POINTERS)
/* The pointers point at nothing. They are odd, so a comparator can tell one from its address: some
   ports pass the one, and some the other. */
static void begin_sort(void) {}
static element element_at(int place) { return (element)(4 * (intptr_t)place + 1); }
static int place_of(const element* item) {
  const intptr_t value = item == NULL || (intptr_t)item & 1 ? (intptr_t)item : (intptr_t)*item;
  return (value & 3) == 1 ? (int)((value - 1) / 4) : -1;
}
#else
static void begin_sort(void) {}
static element element_at(int place) { return (element){place, ~(long long)place}; }
static int place_of(const element* item) {
  return item->check == ~item->place ? (int)item->place : -1;
}
#endif

/* For the outer sort and the nested one. They are elements, so that one can be read as such. */
static element contexts[2];

static int compare_now(const void* x, const void* y) {
  return compare_places(place_of(x), place_of(y), adapter_either_sort);
}

static int is_less(const void* x, const void* y) { return compare_now(x, y) < 0; }

static int compare_values(element x, element y) { return compare_now(&x, &y); }

static int is_less_value(element x, element y) { return is_less(&x, &y); }

int TIMSORT_CMP(long long x, long long y) {
  return compare_places(adapter_place_of((double)x), adapter_place_of((double)y),
                        adapter_either_sort);
}

static int compare_then_context(const void* x, const void* y, void* context) {
  if (context == &contexts[0]) return compare_outer(x, y);
  if (context == &contexts[1]) return compare_nested(x, y);
#ifdef ADAPTER_HAS_CONTEXT
  adapter_fail("error", "the comparator was not given the context that the port was");
  longjmp(*escape, 1);
#endif
  return compare_now(x, y);
}

static int context_then_compare(void* context, const void* x, const void* y) {
  return compare_then_context(x, y, context);
}

static const element* call_port(element* items, const adapter_job* job, comparator compare) {
  const element* result = adapter_call(items, job->n, job->lo, job->hi, sizeof *items, compare,
                                       is_less, compare_then_context, context_then_compare,
                                       &contexts[job->is_nested], compare_values, is_less_value);
  return result == NULL ? items : result;
}

#include "hosted_engine.c" /* part: hosted_engine.c */
