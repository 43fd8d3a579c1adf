/* Making the next run: detection, then binary insertion up to minrun (R2, R3, R8). */

/* Moves items[end] down to items[place]. */
/*@ requires array: Array(items, n) && Live(items, 0, n) && lo <= place <= end < n;
    assigns items[place .. end];
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    behavior ordered:
      assumes consistent;
      requires run: Run(items, lo, end) && origin(items[end]) == end;
      requires stable: Cut(items, lo, place, end, items[end], after_equals);
      ensures order: Run(items, lo, end + 1);
*/
static inline void insert(handle* items, size_t place, size_t end)
/*@ ghost (size_t lo, size_t n) */ {
  handle pivot = items[end];
  //@ for ordered: assert \forall integer q; lo <= q < place ==> before(items[q], pivot);
  //@ for ordered: assert \forall integer q; place <= q < end ==> before(pivot, items[q]);
  copy_backward(items, place + 1, place, end - place);
  items[place] = pivot;
  //@ assert Kept{Pre,Here}(items, 0, place);
  //@ assert Kept{Pre,Here}(items, end + 1, n);
  //@ assert Moved{Pre,Here}(items, place, items, place + 1, end + 1);
  //@ assert Live(items, 0, n);
  //@ for ordered: assert Sorted(items, lo, place + 1);
  //@ for ordered: assert Sorted(items, place, end + 1);
  //@ for ordered: assert From(items, lo, end + 1, lo, end + 1);
  //@ for ordered: assert Sorted(items, lo, end + 1);
  //@ ghost BAG_KEPT(Pre, items, 0, place)
  //@ ghost BAG_KEPT(Pre, items, end + 1, n)
  //@ ghost BAG_MOVED(Pre, items, place, items, place + 1, end + 1)
}

/* R8: extends the run items[lo..end) until it reaches `goal`. Returns where it then ends, or
   TIMSORT_NONE if the comparator fails. */
/*@ requires ready: Ready(s) && Array(items, n) && Live(items, 0, n) && lo < end <= n && goal <= n;
    requires short: goal - lo <= Reach(s.dialect, n);
    requires run: consistent ==> Run(items, lo, end) && Fresh(items, end, n);
    assigns items[lo .. n - 1], comparator_failed, asked;
    ensures status: Found(\result, \max(end, goal), \max(end, goal));
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures order: consistent && \result != TIMSORT_NONE ==> Run(items, lo, \result);
    ensures unread: consistent && \result != TIMSORT_NONE ==> Fresh(items, \result, n);
    ensures calls: asked - \old(asked) <=
                     Making(s.dialect, n, lo, \result) - Making(s.dialect, n, lo, end);
*/
static size_t binary_insertion(sorter s, handle* items, size_t lo, size_t end, size_t goal)
/*@ ghost (size_t n) */ {
  TIMSORT_ASSERT(lo < end);
  /*@ loop invariant range: \at(end, Pre) <= end <= \max(\at(end, Pre), goal);
      loop invariant status: comparator_failed == 0;
      loop invariant live: Live(items, 0, n);
      loop invariant bag: Bag(items, 0, n) == Bag{Pre}(items, 0, n);
      loop invariant order: consistent ==> Run(items, lo, end);
      loop invariant unread: consistent ==> Fresh(items, end, n);
      loop invariant calls: asked - \at(asked, Pre) <=
        Making(s.dialect, n, lo, end) - Making(s.dialect, n, lo, \at(end, Pre));
      loop assigns end, items[lo .. n - 1], comparator_failed, asked; loop variant n - end; */
  for (; end < goal; end++) {
    //@ ghost lemma_insertion(s.dialect, n, lo, end);
    size_t place = bisect(s, items[end], after_equals, items, lo, end);
    if (place == TIMSORT_NONE) return place;
    insert(items, place, end) /*@ ghost (lo, n) */;
  }
  return end;
}

/* The dialect's run detection. A tiny array has none (R3). */
/*@ requires ready: Ready(s) && Array(items, n) && Live(items, 0, n) && lo < n;
    requires unread: consistent ==> Fresh(items, lo, n);
    assigns items[lo .. n - 1], comparator_failed, asked;
    ensures status: Found(\result, lo + 1, n);
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures order: consistent && \result != TIMSORT_NONE ==> Run(items, lo, \result);
    ensures unread: consistent && \result != TIMSORT_NONE ==> Fresh(items, \result, n);
    ensures longest: s.dialect->tiny <= n ==> Longest{Pre}(s.dialect->runs, items, lo, \result, n);
    ensures calls: asked <= \old(asked) + Scanning(\min(\result, n) - lo);
    ensures one_run: \old(OneRun(s.dialect, items, lo, n)) ==>
                       \result >= n && asked < \old(asked) + n - lo;
*/
static size_t natural_run(sorter s, handle* items, size_t lo, size_t n) {
  if (n < s.dialect->tiny) return lo + 1;
  if (s.dialect->runs == TIMSORT_RUNS_TIES) return count_run_with_ties(s, items, lo, n);
  return count_run(s, items, lo, n);
}

/* Makes run number k, which starts at items[lo]. Returns where it ends, or TIMSORT_NONE if the
   comparator fails. */
/*@ requires ready: Ready(s) && Array(items, n) && Live(items, 0, n) && lo < n;
    requires minrun: Minrun(minrun, s.dialect, n, k) && minrun <= s.dialect->cutoff;
    requires unread: consistent ==> Fresh(items, lo, n);
    assigns items[lo .. n - 1], comparator_failed, asked, saved, heard;
    ensures status: Found(\result, lo + 1, n);
    ensures minrun: \result >= \min(lo + minrun, n);
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures order: consistent && \result != TIMSORT_NONE ==> Run(items, lo, \result);
    ensures unread: consistent && \result != TIMSORT_NONE ==> Fresh(items, \result, n);
    ensures longest: s.dialect->tiny <= n ==> Longest{Pre}(s.dialect->runs, items, lo, \result, n);
    ensures cost: Made{Pre,Here}(s.dialect, items, lo, \result, n);
*/
static size_t next_run(sorter s, handle* items, size_t lo, size_t n, size_t minrun)
/*@ ghost (size_t k) */ {
  TIMSORT_ASSERT(lo < n);
  size_t goal = n < s.dialect->tiny || n - lo < minrun ? n : lo + minrun;
  size_t natural_end = natural_run(s, items, lo, n);
  //@ ghost lemma_scanning(s.dialect, n, lo, natural_end);
  if (natural_end == TIMSORT_NONE) return natural_end;
  size_t end = binary_insertion(s, items, lo, natural_end, goal) /*@ ghost (n) */;
  //@ ghost lemma_scanning(s.dialect, n, lo, end);
  if (end == TIMSORT_NONE) return end;
  //@ assert no_further: end == \max(natural_end, Goal(s.dialect, lo, n, \at(minrun, Pre)));
  TIMSORT_WHEN_CHECKED(TIMSORT_ASSERT(is_sorted(s.host, items, lo, end)));
  host_on_run(s.host, lo, natural_end, end);
  //@ assert told: ToldRun{Pre,Here}(s.host, lo, natural_end, end);
  return end;
}
