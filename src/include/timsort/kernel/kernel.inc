/* The sort. This text is the common subset of C99 and C++20, and is compiled in two places:
   timsort_kernel.c, which is proved, and the C++ front, which inlines the comparator.

   The includer has included minrun.h, powers.h and stack_rules.h, and defines:
     handle, host_type                      an element, and the caller's callbacks
     host_less, host_greater                1 for yes, 0 for no, -1 for a failure
     host_coin_toss                         its argument, an answer that is hard to predict
     host_keep_branch                       nothing; this branch is often easy to predict
     host_prefetch                          nothing; its argument, an element, may soon be compared
     host_reserve                           scratch, or null
     TIMSORT_WHEN_CHECKED(code)             `code` in a checked build, else nothing
     host_on_run, _on_merge, _on_collapse   the observer */

typedef struct {
  host_type* host;
  const timsort_dialect* dialect;
} sorter;

#include "search.inc"

#include "copy.inc"

#include "count_run.inc"
#include "count_run_ties.inc"
#include "next_run.inc"

#include "merge_state.inc"

#include "merge_hi.inc"
#include "merge_lo.inc"

#include "merge.inc"

#include "run_stack.inc"

#include "collapse.inc"

#include "driver.inc"
