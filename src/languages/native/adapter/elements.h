/* Sorts C's elements for the engine. */
#pragma once

#include <setjmp.h>
#include <stdlib.h>

#include "engine.h" /* part: engine.h */

/* The program defines these. place_of gives -1 for bytes that element_at did not make.
   call_port returns where the result is. */
static void begin_sort(void);
static element element_at(int place);
static int place_of(const element* item);
static const element* call_port(element* items, const adapter_job* job, comparator compare);

static jmp_buf* escape;

static int compare_places(int x, int y, int is_nested) {
  int answer = 0;
  const char* why = adapter_compare(x, y, is_nested, &answer);
  if (why == NULL) return answer;
  adapter_fail("error", why);
  longjmp(*escape, 1);
}

/* Two functions, so that it shows if a port keeps its comparator from one sort to the next. */
static int compare_outer(const void* x, const void* y) {
  return compare_places(place_of((const element*)x), place_of((const element*)y), 0);
}

static int compare_nested(const void* x, const void* y) {
  return compare_places(place_of((const element*)x), place_of((const element*)y), 1);
}

static const element* sorted(element* items, const adapter_job* job) {
  if (setjmp(*escape) != 0) return items;
  return call_port(items, job, job->is_nested ? compare_nested : compare_outer);
}

void adapter_sort(adapter_job* job) {
  /* No spare room, so that a sanitizer sees one step too far. */
  element* const items = (element*)malloc(job->n > 0 ? (size_t)job->n * sizeof *items : 1);
  if (items == NULL) {
    adapter_fail("memory", "there is no room for the input");
    job->length = 0;
    return;
  }
  if (!job->is_nested) begin_sort();
  for (long i = 0; i < job->n; i++) items[i] = element_at(job->places[i]);
  jmp_buf* const outer = escape;
  jmp_buf here;
  escape = &here;
  const long bytes_before = adapter_bytes_in_use();
  const element* const result = sorted(items, job);
  if (result == items) adapter_note_leak(adapter_bytes_in_use() - bytes_before);
  escape = outer;
  for (long i = 0; i < job->n; i++) job->places[i] = place_of(&result[i]);
  free(items);
}
