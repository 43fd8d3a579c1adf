/* Carrying out the merges that a policy asks for (R10 to R13). `top` is where the stack's runs
   end. */

/* R10 and R11: merges until the rule lets the stack rest. */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, now.height, top) && 0 < top <= j.n;
    requires status: now.status == TIMSORT_OK;
    requires steep: s.dialect->rule == TIMSORT_RULE_FOUR ==> Steep(j.bounds, now.height - 2);
    requires account: Solvent(s.dialect->rule, j.bounds, now.height);
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, now.height, top, top);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[1 .. TIMSORT_MAX_RUNS],
            comparator_failed, asked, moved, heard;
    ensures status: MergeStatus(\result.status, s.dialect);
    ensures stack: Tiles(j.bounds, \result.height, top);
    ensures top_run: j.bounds[\result.height - 1] <= \old(j.bounds[now.height - 1]);
    ensures invariants:
      \result.status == TIMSORT_OK ==> Rests(s.dialect->rule, j.bounds, \result.height);
    ensures account: \result.status == TIMSORT_OK ==> Funded(s.dialect->rule, j, \result.height, 0);
    ensures cost: Affords(s.dialect->rule, j.n, 0) && Paid{Pre,Here}(now.height);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures runs: consistent && \result.status == TIMSORT_OK ==>
                    Pending(j, \result.height, top, top);
*/
static progress merge_collapse(sorter s, job j, progress now) /*@ ghost (size_t top) */ {
  /*@ loop invariant status: MergeStatus(now.status, s.dialect);
      loop invariant stack: Tiles(j.bounds, now.height, top);
      loop invariant top_run: j.bounds[now.height - 1] <= \at(j.bounds[now.height - 1], Pre);
      loop invariant steep:
        s.dialect->rule == TIMSORT_RULE_FOUR ==> Steep(j.bounds, now.height - 2);
      loop invariant account: Solvent(s.dialect->rule, j.bounds, now.height);
      loop invariant calls:
        now.height <= \at(now.height, Pre) && Paid{Pre,Here}(\at(now.height, Pre));
      loop invariant live: Live(j.items, 0, j.n);
      loop invariant bag: Bag(j.items, 0, j.n) == Bag{Pre}(j.items, 0, j.n);
      loop invariant runs:
        consistent && now.status == TIMSORT_OK ==> Pending(j, now.height, top, top);
      loop assigns now, j.items[0 .. j.n - 1], heap[0 .. heap_size - 1],
                   j.bounds[1 .. TIMSORT_MAX_RUNS], comparator_failed, asked, moved, heard;
      loop variant now.height; */
  while (now.status == TIMSORT_OK) {
    size_t k = timsort_next_merge(s.dialect->rule, j.bounds, now.height);
    if (k == TIMSORT_NONE) break;
    //@ assert due: Due(s.dialect->rule, j.bounds, now.height);
    now = merge_at(s, j, now, k) /*@ ghost (top, top) */;
  }
  //@ ghost lemma_collapsed(s.dialect->rule, j, now.height);
  return now;
}

/* R12: merges away every boundary whose power is above this one. A run waits in items[top..end). */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, now.height, top) && 0 < top < end <= j.n;
    requires status: now.status == TIMSORT_OK;
    requires powers: PowersRise(j.powers, now.height);
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, now.height, top, end);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[1 .. TIMSORT_MAX_RUNS],
            comparator_failed, asked, moved, heard;
    ensures status: MergeStatus(\result.status, s.dialect);
    ensures stack: Tiles(j.bounds, \result.height, top) && 0 < \result.height <= now.height;
    ensures cleared: \result.status == TIMSORT_OK && \result.height >= 2 ==>
                       j.powers[\result.height - 1] <= power;
    ensures account: Committed(j, \result.height, power) <= \old(Committed(j, now.height, power));
    ensures calls: Paid{Pre,Here}(now.height);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures runs: consistent && \result.status == TIMSORT_OK ==>
                    Pending(j, \result.height, top, end);
*/
static progress power_collapse(sorter s, job j, progress now, unsigned power)
/*@ ghost (size_t top, size_t end) */ {
  /*@ loop invariant status: MergeStatus(now.status, s.dialect);
      loop invariant stack: Tiles(j.bounds, now.height, top) && now.height <= \at(now.height, Pre);
      loop invariant account:
        Committed(j, now.height, power) <= \at(Committed(j, now.height, power), Pre);
      loop invariant calls: Paid{Pre,Here}(\at(now.height, Pre));
      loop invariant live: Live(j.items, 0, j.n);
      loop invariant bag: Bag(j.items, 0, j.n) == Bag{Pre}(j.items, 0, j.n);
      loop invariant runs:
        consistent && now.status == TIMSORT_OK ==> Pending(j, now.height, top, end);
      loop assigns now, j.items[0 .. j.n - 1], heap[0 .. heap_size - 1],
                   j.bounds[1 .. TIMSORT_MAX_RUNS], comparator_failed, asked, moved, heard;
      loop variant now.height; */
  while (now.status == TIMSORT_OK) {
    size_t k = timsort_power_merge(j.powers, now.height, power);
    if (k == TIMSORT_NONE) break;
    //@ assert due: j.powers[now.height - 1] > \at(power, Pre);
    //@ ghost lemma_power_merge(j, now.height, top, power);
    now = merge_at(s, j, now, k) /*@ ghost (top, end) */;
  }
  return now;
}

/* R12: records the power of the boundary between the runs [lo, mid) and [mid, hi). */
/*@ requires stack: \valid(powers + (0 .. TIMSORT_MAX_RUNS)) && 0 < height <= TIMSORT_MAX_RUNS;
    requires powers: Powers(powers, height, lo + mid, n) && Power(lo + mid, mid + hi, n, power);
    requires cleared: height >= 2 ==> powers[height - 1] <= power;
    assigns powers[height];
    ensures powers: Powers(powers, height + 1, mid + hi, n);
    ensures shallow: height < 64;
    ensures account: powers[height] == power &&
      Weighted(bounds, powers, height) ==
        \old(Weighted(bounds, powers, height - 1)) + times(Len(bounds, height - 1), power);
*/
static void store_power(unsigned char* powers, size_t height, unsigned power)
/*@ ghost (size_t n, size_t lo, size_t mid, size_t hi, size_t* bounds) */ {
  //@ assert height >= 2 ==> Digit(lo + mid, n, powers[height - 1]) && powers[height - 1] < power;
  //@ assert \forall integer k; 1 <= k < height ==> powers[k] < power;
  //@ assert \forall integer k; 1 <= k < height ==> Digit(mid + hi, n, powers[k]);
  powers[height] = (unsigned char)power;
  //@ ghost WEIGHTS_KEPT(bounds, powers, height - 1)
}

/* R13: merges until one run is left. */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, now.height, j.n) && 0 < j.n;
    requires status: now.status == TIMSORT_OK;
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, now.height, j.n, j.n);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[1 .. TIMSORT_MAX_RUNS],
            comparator_failed, asked, moved, heard;
    ensures status: MergeStatus(\result, s.dialect);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures order: consistent && \result == TIMSORT_OK ==> Sorted(j.items, 0, j.n);
    ensures cost: moved <= \old(moved + Drain(j.bounds, j.n, now.height - 1)) &&
                  Paid{Pre,Here}(now.height);
    ensures told: \result == TIMSORT_OK ==> KnowsStack(s.host, s.dialect->rule, j.bounds, 1);
*/
static timsort_status merge_force_collapse(sorter s, job j, progress now) {
  /*@ loop invariant status: MergeStatus(now.status, s.dialect);
      loop invariant stack: Tiles(j.bounds, now.height, j.n) && now.height <= \at(now.height, Pre);
      loop invariant account: moved + Drain(j.bounds, j.n, now.height - 1) <=
                                \at(moved + Drain(j.bounds, j.n, now.height - 1), Pre);
      loop invariant calls: Paid{Pre,Here}(\at(now.height, Pre));
      loop invariant live: Live(j.items, 0, j.n);
      loop invariant bag: Bag(j.items, 0, j.n) == Bag{Pre}(j.items, 0, j.n);
      loop invariant runs:
        consistent && now.status == TIMSORT_OK ==> Pending(j, now.height, j.n, j.n);
      loop assigns now, j.items[0 .. j.n - 1], heap[0 .. heap_size - 1],
                   j.bounds[1 .. TIMSORT_MAX_RUNS], comparator_failed, asked, moved, heard;
      loop variant now.height; */
  while (now.status == TIMSORT_OK) {
    size_t k = timsort_final_merge(j.bounds, now.height);
    if (k == TIMSORT_NONE) break;
    now = merge_at(s, j, now, k) /*@ ghost (j.n, j.n) */;
  }
  //@ ghost lemma_drain_positive(j.bounds, now.height, j.n);
  //@ assert consistent && now.status == TIMSORT_OK ==> RunAt(j.items, j.bounds, 0);
  if (now.status == TIMSORT_OK) check_stack(s, j, now.height, j.n);
  return now.status;
}
