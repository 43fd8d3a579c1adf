/* The translation unit that is proved, and that the library and the program link. */
#include "timsort_kernel.h"

#include "minrun.h"
#include "powers.h"
#include "stack_rules.h"

#ifdef __FRAMAC__
#include "acsl/model.acsl"

#include "acsl/cost.acsl"
#include "acsl/observer.acsl"

#include "acsl/callbacks.acsl"
#include "acsl/order.acsl"
#include "acsl/permutation.acsl"
#include "lemmas/bag.acsl"
#include "lemmas/counters.acsl"
#include "lemmas/making.acsl"
#endif

#ifdef TIMSORT_CHECKED
#include "checked.inc"
#include "metered.inc"
#define TIMSORT_WHEN_CHECKED(code) code
#else
#define TIMSORT_WHEN_CHECKED(code)
#endif

#include "host.inc"

#include "kernel.inc"

/* The theorem. proofs/README.md has it in plain words. */
/*@ requires callbacks: Host(host) && comparator_failed == 0 && Uncounted;
    requires memory: \valid_read(dialect) && Array(items, n) && Heap(items, n);
    requires input: Live(items, 0, n) && (consistent ==> Fresh(items, 0, n));

    assigns items[0 .. n - 1], heap[0 .. heap_size - 1],
            comparator_failed, asked, moved, saved, heard;

    ensures permutation: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures sorted_and_stable: consistent && \result == TIMSORT_OK ==> Sorted(items, 0, n);
    ensures succeeds: consistent && infallible && memory_suffices && Supported(dialect) &&
                      !\old(CanFill(dialect->rule, dialect->cutoff, Capacity(dialect, n), n)) ==>
                        \result == TIMSORT_OK;

    ensures merge_cost: moved <= MergeBound(dialect->rule, n, saved);
    ensures calls: FewCalls(dialect->rule, n);
    ensures adaptive_calls: 3 * asked <= 3 * (n * PerElement(dialect, n)) + 4 * moved;
    ensures one_run: \old(OneRun(dialect, items, 0, n)) ==> asked <= \max(n - 1, 0);

    ensures status: TIMSORT_OK <= \result <= TIMSORT_INVALID && Explained(\result, dialect);
    ensures invalid: \result == TIMSORT_INVALID <==> !Supported(dialect);
    ensures overflow: \result == TIMSORT_STACK_OVERFLOW ==>
                        \old(CanFill(dialect->rule, dialect->cutoff, Capacity(dialect, n), n));
    ensures never_full: \old(Roomy(dialect->rule, dialect->cutoff, Capacity(dialect, n), n)) ==>
                          \result != TIMSORT_STACK_OVERFLOW;
*/
timsort_status timsort_sort_with(timsort_handle* items, size_t n, const timsort_dialect* dialect,
                                 const timsort_host* host) {
  //@ ghost lemma_roomy(dialect->rule, dialect->cutoff, n);
  //@ ghost lemma_totals(dialect, n);
  TIMSORT_WHEN_CHECKED(host = TIMSORT_WITH_METER(host));
  sorter s = {host, dialect};
  timsort_status status = sort_all(s, items, n);
  TIMSORT_WHEN_CHECKED(check_sort_cost(meter_of(host), dialect, n));
  return status;
}

/*@ requires callbacks: Host(host) && comparator_failed == 0;
    requires memory: \valid_read(dialect) && Array(items, n) && Heap(items, n) && mid <= n;
    requires input: Live(items, 0, n) && (consistent ==> Run(items, 0, mid) && Run(items, mid, n));

    assigns items[0 .. n - 1], heap[0 .. heap_size - 1], comparator_failed, asked, moved, heard;

    ensures permutation: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures sorted_and_stable: consistent && \result == TIMSORT_OK ==> Sorted(items, 0, n);
    ensures calls: 3 * (asked - \old(asked)) <= 4 * n;
    ensures lopsided: \let shorter = \min(mid, n - mid);
                      asked - \old(asked) <= shorter * (shorter + 2 * bits(n) + 8);
    ensures status: Supported(dialect) ? MergeStatus(\result, dialect) : \result == TIMSORT_INVALID;
*/
timsort_status timsort_merge_with(timsort_handle* items, size_t mid, size_t n,
                                  const timsort_dialect* dialect, const timsort_host* host) {
  TIMSORT_WHEN_CHECKED(host = TIMSORT_WITH_METER(host));
  sorter s = {host, dialect};
  timsort_status status = merge_all(s, items, mid, n);
  TIMSORT_WHEN_CHECKED(TIMSORT_ASSERT(meter_of(host)->asked <= timsort_merge_calls(mid, n - mid)));
  return status;
}
