/* The words for each status. They are in a header so that the C++ front needs no library. */
#ifndef TIMSORT_DETAIL_STATUS_TEXT_H
#define TIMSORT_DETAIL_STATUS_TEXT_H

#include "../kernel/types.h"

TIMSORT_INLINE const char* timsort_status_text(timsort_status status) {
  switch (status) {
    case TIMSORT_OK:
      return "success";
    case TIMSORT_COMPARATOR_FAILED:
      return "the comparator failed";
    case TIMSORT_OUT_OF_MEMORY:
      return "out of memory";
    case TIMSORT_STACK_OVERFLOW:
      return "the run stack is full";
    case TIMSORT_INCONSISTENT:
      return "the comparator contradicts itself";
    case TIMSORT_INVALID:
      return "the dialect has a cutoff below 2, or an unknown rule";
  }
  return "unknown status";
}

#endif
