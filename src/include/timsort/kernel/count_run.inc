/* Finding a natural run (R6). Each function returns where the run ends, or TIMSORT_NONE if the
   comparator fails. */

/* Extends the ascending items[lo..end) while the next element is not less than the last. */
/*@ requires ready: Ready(s) && Array(items, n) && Live(items, 0, n) && lo < end <= n;
    requires run: consistent ==> Run(items, lo, end) && Fresh(items, end, n);
    assigns comparator_failed, asked;
    ensures status: Found(\result, end, n);
    ensures order: consistent && \result != TIMSORT_NONE ==> Run(items, lo, \result);
    ensures longest: consistent && \result < n ==> Falls(items, \result);
    ensures calls: asked <= \old(asked) + \min(\result + 1, n) - end;
*/
static size_t scan_ascending(sorter s, const handle* items, size_t end, size_t n)
/*@ ghost (size_t lo) */ {
  /*@ loop invariant range: \at(end, Pre) <= end <= n && comparator_failed == 0;
      loop invariant order: consistent ==> Sorted(items, lo, end);
      loop invariant from: consistent ==> From(items, lo, end, lo, end);
      loop invariant calls: asked <= \at(asked, Pre) + end - \at(end, Pre);
      loop assigns end, comparator_failed, asked; loop variant n - end; */
  for (; end < n; end++) {
    int falls = host_less(s.host, items[end], items[end - 1]);
    if (falls < 0) return TIMSORT_NONE;
    if (falls) break;
    /*@ assert consistent ==>
          \forall integer p; lo <= p < end - 1 ==> before(items[p], items[end - 1]); */
  }
  return end;
}

/* Extends the descending items[lo..end) while the next element is less than the last. A tie ends
   it, since reversing equal elements would not be stable. */
/*@ requires ready: Ready(s) && Array(items, n) && Live(items, 0, n) && lo < end <= n;
    requires run: consistent ==> Falling(items, lo, end);
    assigns comparator_failed, asked;
    ensures status: Found(\result, end, n);
    ensures order: consistent && \result != TIMSORT_NONE ==> Falling(items, lo, \result);
    ensures longest: consistent && \result < n ==> !Falls(items, \result);
    ensures calls: asked <= \old(asked) + \min(\result + 1, n) - end;
*/
static size_t scan_descending(sorter s, const handle* items, size_t end, size_t n)
/*@ ghost (size_t lo) */ {
  /*@ loop invariant range: \at(end, Pre) <= end <= n && comparator_failed == 0;
      loop invariant order: consistent ==> Falling(items, lo, end);
      loop invariant calls: asked <= \at(asked, Pre) + end - \at(end, Pre);
      loop assigns end, comparator_failed, asked; loop variant n - end; */
  for (; end < n; end++) {
    int falls = host_less(s.host, items[end], items[end - 1]);
    if (falls < 0) return TIMSORT_NONE;
    if (!falls) break;
    /*@ assert consistent ==>
          \forall integer p; lo <= p < end - 1 ==> before(items[end - 1], items[p]); */
  }
  return end;
}

/*@ requires array: Array(items, n) && Live(items, 0, n) && lo < end <= n;
    requires falling: consistent ==> Falling(items, lo, end) && From(items, lo, end, lo, end);
    requires unread: consistent ==> Fresh(items, end, n);
    assigns items[lo .. end - 1];
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures order: consistent ==> Run(items, lo, end);
    ensures unread: consistent ==> Fresh(items, end, n);
*/
static void reverse_run(handle* items, size_t lo, size_t end) /*@ ghost (size_t n) */ {
  reverse(items, lo, end) /*@ ghost (n) */;
}

/* The ascending or strictly descending run at items[lo]. It is left ascending. */
/*@ requires ready: Ready(s) && Array(items, n) && Live(items, 0, n) && lo < n;
    requires unread: consistent ==> Fresh(items, lo, n);
    assigns items[lo .. n - 1], comparator_failed, asked;
    ensures status: Found(\result, lo + 1, n);
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures order: consistent && \result != TIMSORT_NONE ==> Run(items, lo, \result);
    ensures unread: consistent && \result != TIMSORT_NONE ==> Fresh(items, \result, n);
    ensures longest: Longest{Pre}(TIMSORT_RUNS_STRICT, items, lo, \result, n);
    ensures calls: asked <= \old(asked) + Scanning(\min(\result, n) - lo);
    ensures one_run: consistent && \old(Natural(items, lo, n)) ==> asked < \old(asked) + n - lo;
*/
static size_t count_run(sorter s, handle* items, size_t lo, size_t n) {
  TIMSORT_ASSERT(lo < n);
  if (n - lo == 1) return n;
  int descending = host_less(s.host, items[lo + 1], items[lo]);
  if (descending < 0) return TIMSORT_NONE;
  //@ assert consistent ==> (descending == 1 <==> Falls(items, lo + 1));
  if (!descending) return scan_ascending(s, items, lo + 2, n) /*@ ghost (lo) */;
  size_t end = scan_descending(s, items, lo + 2, n) /*@ ghost (lo) */;
  if (end != TIMSORT_NONE) reverse_run(items, lo, end) /*@ ghost (n) */;
  return end;
}
