/* What the protocol's engine and a language's elements ask of each other. */
#pragma once

/* One sort. An element is known by its place; or by its key, if the port is given numbers. */
typedef struct {
  long n, lo, hi;
  int is_nested;
  int* places; /* the input, and afterwards the result */
  long length; /* of the result */
  long room;   /* for it */
} adapter_job;

/* The place of an integer that stands for no element: a port's sentinel, perhaps. */
enum { adapter_below_all = -2, adapter_above_all = -3 };

/* The elements' side. adapter_sort calls the port, and leaves the result in the job. */
const char* adapter_features(void);
void adapter_sort(adapter_job* job);

/* The engine's side. adapter_compare returns why the sort must stop, or else null. `is_nested` says
   which sort the comparator was made for, or else that the elements are to show it. */
enum { adapter_either_sort = -1 };
const char* adapter_compare(long x, long y, int is_nested, int* answer);
void adapter_fail(const char* ending, const char* text);

/* The bytes that the port has allocated, as far as a sanitizer tells. A sort that leaves more than
   it found has leaked. */
long adapter_bytes_in_use(void);
void adapter_note_leak(long bytes);

/* If the sort went right, sets the job up to be done again, and returns 1. */
int adapter_begin_again(adapter_job* job);
