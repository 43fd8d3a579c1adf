/* The main loop (R2): find a run, give it to the merge policy, and last merge what is left. */

/* R10 and R11: pushes the run items[top..end), then merges. */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, now.height, top) && top < end <= j.n;
    requires status: now.status == TIMSORT_OK && Supported(s.dialect);
    requires rule: s.dialect->rule != TIMSORT_RULE_POWER && AtRest(j, now.height, s.dialect->rule);
    requires minrun: now.height > 0 ==> Len(j.bounds, now.height - 1) >= s.dialect->cutoff / 2;
    requires account: Funded(s.dialect->rule, j, now.height, xlgx(end - top));
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, now.height, top, end);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[1 .. TIMSORT_MAX_RUNS],
            comparator_failed, asked, moved, heard;
    ensures status: SortStatus(\result.status, s.dialect, j);
    ensures stack: \result.status == TIMSORT_OK ==>
                     Tiles(j.bounds, \result.height, end) && j.bounds[\result.height - 1] <= top;
    ensures invariants: \result.status == TIMSORT_OK ==> AtRest(j, \result.height, s.dialect->rule);
    ensures account: \result.status == TIMSORT_OK ==> Funded(s.dialect->rule, j, \result.height, 0);
    ensures cost: Affords(s.dialect->rule, j.n, 0) && Paid{Pre,Here}(now.height + 1);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures runs: consistent && \result.status == TIMSORT_OK ==>
                    Pending(j, \result.height, end, end);
*/
static progress add_by_lengths(sorter s, job j, progress now,
                               size_t end) /*@ ghost (size_t top) */ {
  //@ ghost lemma_fewest(s.dialect->rule, j.bounds, now.height, j.capacity, s.dialect->cutoff / 2);
  /*@ ghost lemma_sparsest(s.dialect->rule, j.bounds, now.height, j.capacity,
                           s.dialect->cutoff / 2); */
  //@ ghost lemma_stock(j.bounds, now.height, end, j.n);
  progress pushed = push_run(j, now, end) /*@ ghost (top, s.dialect->rule) */;
  if (pushed.status != TIMSORT_OK) return pushed;
  return merge_collapse(s, j, pushed) /*@ ghost (end) */;
}

/* R12: merges, then pushes the run items[top..end). */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, now.height, top) && top < end <= j.n;
    requires status: now.status == TIMSORT_OK;
    requires rule: s.dialect->rule == TIMSORT_RULE_POWER && AtRest(j, now.height, s.dialect->rule);
    requires account: Funded(s.dialect->rule, j, now.height, xlgx(end - top));
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, now.height, top, end);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[1 .. TIMSORT_MAX_RUNS],
            j.powers[1 .. TIMSORT_MAX_RUNS], comparator_failed, asked, moved, heard;
    ensures status: SortStatus(\result.status, s.dialect, j);
    ensures stack: \result.status == TIMSORT_OK ==>
                     Tiles(j.bounds, \result.height, end) && j.bounds[\result.height - 1] <= top;
    ensures invariants: \result.status == TIMSORT_OK ==> AtRest(j, \result.height, s.dialect->rule);
    ensures account: \result.status == TIMSORT_OK ==> Funded(s.dialect->rule, j, \result.height, 0);
    ensures cost: Affords(s.dialect->rule, j.n, 0) && Paid{Pre,Here}(now.height + 1);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures runs: consistent && \result.status == TIMSORT_OK ==>
                    Pending(j, \result.height, end, end);
*/
static progress add_by_power(sorter s, job j, progress now, size_t top, size_t end) {
  //@ ghost lemma_new_run(j.n, top, end);
  if (now.height > 0) {
    size_t lo = j.bounds[now.height - 1];
    unsigned power = timsort_node_power(j.n, lo, top, end);
    //@ assert Powers(j.powers, now.height, lo + top, j.n);
    //@ ghost lemma_boundary(j, now.height, top, end, power);
    now = power_collapse(s, j, now, power) /*@ ghost (top, end) */;
    //@ ghost lemma_load(j, now.height, power);
    if (now.status != TIMSORT_OK) return now;
    //@ assert PowersRise(j.powers, now.height);
    store_power(j.powers, now.height, power) /*@ ghost (j.n, lo, top, end, j.bounds) */;
  }
  //@ assert Powers(j.powers, now.height + 1, top + end, j.n);
  //@ assert account: Covers(j, now.height, top, end);
  progress pushed = push_run(j, now, end) /*@ ghost (top, s.dialect->rule) */;
  //@ assert dialect: s.dialect->rule == TIMSORT_RULE_POWER;
  return pushed;
}

/* Makes the run at items[top], which leaves the stack's runs as they are. */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, height, top) && top < j.n;
    requires minrun: Minrun(minrun, s.dialect, j.n, k) && minrun <= s.dialect->cutoff;
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, height, top, top);
    assigns j.items[0 .. j.n - 1], comparator_failed, asked, saved, heard;
    ensures status: Found(\result, top + 1, j.n);
    ensures minrun: \result >= \min(top + minrun, j.n);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures runs: consistent && \result != TIMSORT_NONE ==> Pending(j, height, top, \result);
    ensures cost: Made{Pre,Here}(s.dialect, j.items, top, \result, j.n);
*/
static size_t find_run(sorter s, job j, size_t top, size_t minrun)
/*@ ghost (size_t height, size_t k) */ {
  size_t end = next_run(s, j.items, top, j.n, minrun) /*@ ghost (k) */;
  //@ ghost RUNS_KEPT(j, height)
  return end;
}

/* One turn of the main loop, for run number k. */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, now.height, top) && top < j.n;
    requires status: now.status == TIMSORT_OK && Supported(s.dialect);
    requires invariants: AtRest(j, now.height, s.dialect->rule);
    requires account: OnBudget(s.dialect, j, now.height);
    requires minrun: Minrun(minrun, s.dialect, j.n, k);
    requires range: \min(j.n, s.dialect->cutoff / 2) <= minrun <= s.dialect->cutoff;
    requires top_run: now.height > 0 ==> Len(j.bounds, now.height - 1) >= s.dialect->cutoff / 2;
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, now.height, top, top);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[1 .. TIMSORT_MAX_RUNS],
            j.powers[1 .. TIMSORT_MAX_RUNS], comparator_failed, asked, moved, saved, heard;
    ensures status: SortStatus(\result.status, s.dialect, j);
    ensures stack: \result.status == TIMSORT_OK ==>
                     Between(j, \result.height, s.dialect) && top < j.bounds[\result.height];
    ensures account: \result.status == TIMSORT_OK ==> OnBudget(s.dialect, j, \result.height);
    ensures cost: Cheap(s.dialect, j.n);
    ensures one_run: top == 0 && \old(OneRun(s.dialect, j.items, 0, j.n)) ==>
                       asked < \old(asked) + j.n &&
                       (\result.status == TIMSORT_OK ==> j.bounds[\result.height] == j.n &&
                                                        \result.height == 1);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures runs: consistent && \result.status == TIMSORT_OK ==>
                    Pending(j, \result.height, j.bounds[\result.height], j.bounds[\result.height]);
    ensures told: \result.status == TIMSORT_OK ==>
                    KnowsStack(s.host, s.dialect->rule, j.bounds, \result.height);
*/
static progress add_run(sorter s, job j, progress now, size_t top, size_t minrun)
/*@ ghost (size_t k) */ {
  //@ ghost lemma_unread(s.dialect->rule, j, now.height, top);
  size_t end = find_run(s, j, top, minrun) /*@ ghost (now.height, k) */;
  //@ ghost lemma_per_element(s.dialect, j.n, end, j.n);
  //@ assert paid: end == TIMSORT_NONE ? Cheap(s.dialect, j.n) : RunsPaid(s.dialect, j.n, end);
  if (end == TIMSORT_NONE) {
    now.status = TIMSORT_COMPARATOR_FAILED;
  } else if (s.dialect->rule == TIMSORT_RULE_POWER) {
    now = add_by_power(s, j, now, top, end);
  } else {
    now = add_by_lengths(s, j, now, end) /*@ ghost (top) */;
  }
  //@ assert dialect: SameDialect{Pre,Here}(s.dialect, j.n);
  if (now.status == TIMSORT_OK) check_stack(s, j, now.height, end);
  return now;
}

/* R4 and R5: the minrun of run number k. */
/*@ requires ready: \valid_read(s.dialect) && Divides(d, n) && carry == Carry(n, d.scale, k);
    requires scale: Scale(d.scale, n, s.dialect->cutoff);
    assigns \nothing;
    ensures minrun: Minrun(\result, s.dialect, n, k);
    ensures range: d.quotient <= \result <= d.quotient + 1;
*/
static size_t minrun_of(sorter s, timsort_division d, size_t carry)
/*@ ghost (size_t n, size_t k) */ {
  if (s.dialect->minrun == TIMSORT_MINRUN_VARYING) {
    return timsort_varying_minrun(d, carry) /*@ ghost (n, k) */;
  }
  return timsort_fixed_minrun(d) /*@ ghost (n) */;
}

/*@ requires ready: Sorting(s, j) && Supported(s.dialect) && 0 < j.n && Uncounted;
    requires capacity: j.capacity == Capacity(s.dialect, j.n);
    requires live: Live(j.items, 0, j.n);
    requires unread: consistent ==> Fresh(j.items, 0, j.n);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[0 .. TIMSORT_MAX_RUNS],
            j.powers[1 .. TIMSORT_MAX_RUNS], comparator_failed, asked, moved, saved, heard;
    ensures status: SortStatus(\result, s.dialect, j);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures order: consistent && \result == TIMSORT_OK ==> Sorted(j.items, 0, j.n);
    ensures cost: Cheap(s.dialect, j.n);
    ensures one_run: \old(OneRun(s.dialect, j.items, 0, j.n)) ==> asked < j.n;
*/
static timsort_status sort_runs(sorter s, job j) {
  timsort_division d = timsort_divide(j.n, s.dialect->cutoff);
  size_t carry = 0;
  //@ ghost size_t k = 0;
  progress now = {TIMSORT_OK, 0, min_gallop(s)};
  //@ assert threshold: now.threshold == MinGallop(s.dialect);
  j.bounds[0] = 0;
  //@ ghost lemma_totals(s.dialect, j.n);
  /*@ loop invariant status: now.status == TIMSORT_OK && comparator_failed == 0;
      loop invariant stack: Between(j, now.height, s.dialect);
      loop invariant account: OnBudget(s.dialect, j, now.height);
      loop invariant one_run: OneRun{Pre}(s.dialect, j.items, 0, j.n) ==>
        (now.height == 0 ? asked == 0 && OneRun(s.dialect, j.items, 0, j.n)
                         : asked < j.n && now.height == 1 && j.bounds[1] == j.n);
      loop invariant carry: carry == Carry(j.n, d.scale, k) && k <= j.bounds[now.height];
      loop invariant live: Live(j.items, 0, j.n);
      loop invariant bag: Bag(j.items, 0, j.n) == Bag{Pre}(j.items, 0, j.n);
      loop invariant runs:
        consistent ==> Pending(j, now.height, j.bounds[now.height], j.bounds[now.height]);
      loop assigns now, carry, k, j.items[0 .. j.n - 1], heap[0 .. heap_size - 1],
                   j.bounds[1 .. TIMSORT_MAX_RUNS], j.powers[1 .. TIMSORT_MAX_RUNS],
                   comparator_failed, asked, moved, saved, heard;
      loop variant j.n - j.bounds[now.height]; */
  while (j.bounds[now.height] < j.n) {
    size_t minrun = minrun_of(s, d, carry) /*@ ghost (j.n, k) */;
    now = add_run(s, j, now, j.bounds[now.height], minrun) /*@ ghost (k) */;
    if (now.status != TIMSORT_OK) return now.status;
    carry = timsort_next_carry(d, carry) /*@ ghost (j.n, k) */;
    //@ ghost k++;
  }
  //@ ghost lemma_drain(s.dialect->rule, j, now.height);
  return merge_force_collapse(s, j, now);
}

/*@ requires readable: \valid_read(dialect);
    assigns \nothing;
    ensures test: \result != 0 <==> Supported(dialect);
*/
static int is_supported(const timsort_dialect* dialect) {
  return dialect->cutoff >= 2 &&
         (dialect->rule == TIMSORT_RULE_THREE || dialect->rule == TIMSORT_RULE_FOUR ||
          dialect->rule == TIMSORT_RULE_POWER);
}

/* Sorts items[0..n). timsort_sort_with has the theorem, with its clauses explained. */
/*@ requires ready: Ready(s) && Array(items, n) && Heap(items, n) && Live(items, 0, n);
    requires account: Uncounted && Cheap(s.dialect, n);
    requires unread: consistent ==> Fresh(items, 0, n);
    assigns items[0 .. n - 1], heap[0 .. heap_size - 1],
            comparator_failed, asked, moved, saved, heard;
    ensures status: Explained(\result, s.dialect) && TIMSORT_OK <= \result <= TIMSORT_INVALID;
    ensures invalid: \result == TIMSORT_INVALID <==> !Supported(s.dialect);
    ensures overflow: \result == TIMSORT_STACK_OVERFLOW ==>
      \old(CanFill(s.dialect->rule, s.dialect->cutoff, Capacity(s.dialect, n), n));
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures order: consistent && \result == TIMSORT_OK ==> Sorted(items, 0, n);
    ensures cost: Cheap(s.dialect, n);
    ensures one_run: \old(OneRun(s.dialect, items, 0, n)) ==> asked <= \max(n - 1, 0);
*/
static timsort_status sort_all(sorter s, handle* items, size_t n) {
  TIMSORT_ASSERT(n <= TIMSORT_MAX_LENGTH);
  if (!is_supported(s.dialect)) return TIMSORT_INVALID;
  if (n == 0) return TIMSORT_OK;
  size_t bounds[TIMSORT_MAX_RUNS + 1];
  unsigned char powers[TIMSORT_MAX_RUNS + 1];
  job j = {items, n, bounds, powers, timsort_capacity(s.dialect, n)};
  return sort_runs(s, j);
}

/* Merges items[0..mid) with items[mid..n). */
/*@ requires ready: Ready(s) && Array(items, n) && Heap(items, n) && Live(items, 0, n) && mid <= n;
    requires runs: consistent ==> Run(items, 0, mid) && Run(items, mid, n);
    assigns items[0 .. n - 1], heap[0 .. heap_size - 1], comparator_failed, asked, moved, heard;
    ensures calls: 3 * (asked - \old(asked)) <= 4 * n;
    ensures lopsided: asked - \old(asked) <= LopsidedCalls(mid, n);
    ensures status: Supported(s.dialect) ? MergeStatus(\result, s.dialect)
                                         : \result == TIMSORT_INVALID;
    ensures live: Live(items, 0, n);
    ensures bag: Bag(items, 0, n) == \old(Bag(items, 0, n));
    ensures order: consistent && \result == TIMSORT_OK ==> Sorted(items, 0, n);
*/
static timsort_status merge_all(sorter s, handle* items, size_t mid, size_t n) {
  TIMSORT_ASSERT(mid <= n);
  TIMSORT_ASSERT(n <= TIMSORT_MAX_LENGTH);
  //@ ghost lemma_lopsided(mid, n);
  if (!is_supported(s.dialect)) return TIMSORT_INVALID;
  if (mid == 0 || mid == n) return TIMSORT_OK;
  outcome merged = merge_runs(s, items, 0, mid, n, min_gallop(s)) /*@ ghost (n) */;
  return merged.status;
}
