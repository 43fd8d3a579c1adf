/* Merging two neighbouring runs: trimming, scratch and direction (R16, R17). */

#ifdef __FRAMAC__
#include "lemmas/join.acsl"
#endif

/*@ assigns \nothing;
    ensures fields: \result.status == status && \result.threshold == threshold;
*/
static inline outcome no_merge(timsort_status status, size_t threshold) {
  outcome result = {status, threshold};
  return result;
}

/* R17: merges items[from..mid) with items[mid..to), with scratch for the shorter. */
/*@ requires ready: Ready(s) && Array(m.items, n) && Heap(m.items, n);
    requires range: m.lo <= m.from < m.mid < m.to <= m.hi <= n;
    requires live: Live(m.items, m.lo, m.hi);
    requires trimmed: consistent ==> Trimmed(m);
    assigns m.items[m.lo .. m.hi - 1], heap[0 .. heap_size - 1], comparator_failed, asked;
    ensures status: MergeStatus(\result.status, s.dialect);
    ensures live: Live(m.items, m.lo, m.hi);
    ensures bag: Bag(m.items, m.lo, m.hi) == \old(Bag(m.items, m.lo, m.hi));
    ensures order: consistent && \result.status == TIMSORT_OK ==> Run(m.items, m.lo, m.hi);
    ensures calls: 3 * (asked - \old(asked)) <= 4 * (m.to - m.from - 2);
    ensures lopsided: \let count = Shorter(m.from, m.mid, m.to);
                      Lopsided{Pre,Here}(count - 1, count, m.hi - m.lo, threshold);
    ensures threshold: RisesBy(threshold, \result.threshold, Shorter(m.from, m.mid, m.to));
*/
static outcome merge_trimmed(sorter s, span m, size_t threshold) /*@ ghost (size_t n) */ {
  int forward = m.mid - m.from <= m.to - m.mid;
  m.count = forward ? m.mid - m.from : m.to - m.mid;
  //@ assert shorter: m.count == Shorter(m.from, m.mid, m.to);
  //@ ghost lemma_trimming(m.count, m.count, m.hi - m.lo, threshold);
  m.scratch = host_reserve(s.host, m.count);
  if (m.scratch == NULL) return no_merge(TIMSORT_OUT_OF_MEMORY, threshold);
  //@ assert room: Span(m);
  return forward ? merge_lo(s, m, threshold) : merge_hi(s, m, threshold);
}

/* R16: leaves out the start of A and the end of B that are already in place. */
/*@ requires ready: Ready(s) && Array(items, n) && Heap(items, n) && lo < mid < hi <= n;
    requires live: Live(items, lo, hi);
    requires runs: consistent ==> Run(items, lo, mid) && Run(items, mid, hi);
    assigns items[lo .. hi - 1], heap[0 .. heap_size - 1], comparator_failed, asked;
    ensures status: MergeStatus(\result.status, s.dialect);
    ensures live: Live(items, lo, hi);
    ensures bag: Bag(items, lo, hi) == \old(Bag(items, lo, hi));
    ensures order: consistent && \result.status == TIMSORT_OK ==> Run(items, lo, hi);
    ensures calls: 3 * (asked - \old(asked)) <= 4 * (hi - lo);
    ensures lopsided: \let shorter = Shorter(lo, mid, hi);
                      Lopsided{Pre,Here}(shorter, shorter, hi - lo, threshold);
    ensures threshold: RisesBy(threshold, \result.threshold, Shorter(lo, mid, hi));
*/
static outcome trim_and_merge(sorter s, handle* items, size_t lo, size_t mid, size_t hi,
                              size_t threshold) /*@ ghost (size_t n) */ {
  //@ ghost size_t shorter = shorter_of(lo, mid, hi);
  //@ ghost lemma_bits(hi - lo - shorter, hi - lo);
  //@ ghost lemma_trimming(1, shorter, hi - lo, threshold);
  /*@ assert searches_paid: threshold >= 1 ==>
        Round(hi - lo) + 2 * (shorter - 1) <= times(Price(shorter, hi - lo, threshold), shorter); */
  size_t from = gallop(s, items[mid], after_equals, items, lo, mid, lo);
  /*@ assert trimmed_a: asked - \at(asked, Pre) <=
        (mid - lo <= hi - mid ? 2 * (\min(from, mid - 1) - lo) + 1 : Galloping(hi - lo)); */
  if (from == TIMSORT_NONE) return no_merge(TIMSORT_COMPARATOR_FAILED, threshold);
  if (from == mid) {
    //@ ghost lemma_join(items, lo, mid, hi);
    return no_merge(TIMSORT_OK, threshold);
  }
  //@ assert consistent && from < mid - 1 ==> before(items[from], items[mid - 1]);
  size_t to = gallop(s, items[mid - 1], before_equals, items, mid, hi, hi - 1);
  /*@ assert trimmed_b: asked - \at(asked, Pre) <=
        Round(hi - lo) + 2 * (shorter - (mid < to <= hi ? Shorter(from, mid, to) : 1)); */
  if (to == TIMSORT_NONE) return no_merge(TIMSORT_COMPARATOR_FAILED, threshold);
  if (to == mid) return no_merge(TIMSORT_OK, threshold); /* only if inconsistent (R23) */
  //@ ghost lemma_trimming(shorter_of(from, mid, to), shorter, hi - lo, threshold);
  /*@ assert all_paid: \let count = Shorter(from, mid, to); threshold >= 1 ==>
        asked + times(Price(count, hi - lo, threshold), count - 1) <=
          \at(asked, Pre) + times(Price(shorter, hi - lo, threshold), shorter); */
  span m = {items, NULL, lo, from, mid, to, hi, 0};
  return merge_trimmed(s, m, threshold) /*@ ghost (n) */;
}

/* Merges the runs items[lo..mid) and items[mid..hi), and leaves the rest of the array alone. */
/*@ requires ready: Ready(s) && Array(items, n) && Heap(items, n) && lo < mid < hi <= n;
    requires live: Live(items, 0, n);
    requires runs: consistent ==> Run(items, lo, mid) && Run(items, mid, hi);
    assigns items[lo .. hi - 1], heap[0 .. heap_size - 1], comparator_failed, asked, moved, heard;
    ensures status: MergeStatus(\result.status, s.dialect);
    ensures rest: Kept{Pre,Here}(items, 0, lo) && Kept{Pre,Here}(items, hi, n);
    ensures live: Live(items, 0, n);
    ensures permutation: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures sorted_and_stable: consistent && \result.status == TIMSORT_OK ==> Run(items, lo, hi);
    ensures told: ToldMerge{Pre,Here}(s.host, lo, mid, hi);
    ensures counted: moved == Capped(\old(moved) + hi - lo);
    ensures calls: 3 * (asked - \old(asked)) <= 4 * (hi - lo);
    ensures lopsided: \let shorter = Shorter(lo, mid, hi);
                      Lopsided{Pre,Here}(shorter, shorter, hi - lo, threshold);
    ensures threshold: RisesBy(threshold, \result.threshold, Shorter(lo, mid, hi));
*/
static outcome merge_runs(sorter s, handle* items, size_t lo, size_t mid, size_t hi,
                          size_t threshold) /*@ ghost (size_t n) */ {
  TIMSORT_ASSERT(lo < mid);
  TIMSORT_ASSERT(mid < hi);
  TIMSORT_WHEN_CHECKED(uint64_t bag = bag_of(items, lo, hi));
  host_on_merge(s.host, lo, mid, hi);
  outcome result = trim_and_merge(s, items, lo, mid, hi, threshold) /*@ ghost (n) */;
  //@ assert Kept{Pre,Here}(items, 0, lo) && Kept{Pre,Here}(items, hi, n);
  //@ ghost BAG_KEPT(Pre, items, 0, lo)
  //@ ghost BAG_KEPT(Pre, items, hi, n)
  TIMSORT_WHEN_CHECKED(TIMSORT_ASSERT(bag_of(items, lo, hi) == bag));
  TIMSORT_WHEN_CHECKED(
      TIMSORT_ASSERT(result.status != TIMSORT_OK || is_sorted(s.host, items, lo, hi)));
  return result;
}
