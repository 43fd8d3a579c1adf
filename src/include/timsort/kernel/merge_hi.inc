/* The backward merge (R17 to R20). B waits in scratch, and the output fills from the right. A
   run's head is its last remaining element. */

/* R18: whether there is anything left to compare. */
/*@ assigns \nothing;
    ensures test: \result != 0 <==> HiGoing(m, at);
*/
static inline int hi_going(span m, cursor at) { return !at.failed && 1 < at.b && m.from < at.a; }

/* Outputs the last `count` of A. */
/*@ requires shape: Span(m) && HiShape(m, at) && m.from + count <= at.a;
    requires live: HiLive(m, at);
    assigns m.items[at.out - count .. at.out - 1];
    ensures cursor: \result.out == at.out - count && \result.a == at.a - count &&
                    \result.b == at.b && \result.failed == at.failed;
    ensures live: HiLive(m, \result);
    ensures bag: HiBag(m, \result) == \old(HiBag(m, at));
    behavior ordered:
      assumes consistent;
      requires order: HiOrder(m, at);
      requires next: 0 < count && 0 < at.b ==>
                       rank(m.scratch[at.b - 1]) < rank(m.items[at.a - count]);
      ensures order: HiOrder(m, \result);
*/
static inline cursor hi_take_a(span m, cursor at, size_t count) {
  cursor next = {at.out - count, at.a - count, at.b, at.failed};
  //@ for ordered: assert Below(m.scratch, 0, at.b, m.items, next.a, at.a);
  copy_backward(m.items, next.out, next.a, count);
  //@ ghost HI_MOVED(m.items, next.a)
  return next;
}

/* Outputs the last `count` of B. After a failure they may be out of order. */
/*@ requires shape: Span(m) && HiShape(m, at) && count <= at.b;
    requires live: HiLive(m, at);
    assigns m.items[at.out - count .. at.out - 1];
    ensures cursor: \result.out == at.out - count && \result.a == at.a &&
                    \result.b == at.b - count && \result.failed == at.failed;
    ensures live: HiLive(m, \result);
    ensures bag: HiBag(m, \result) == \old(HiBag(m, at));
    behavior ordered:
      assumes consistent && at.failed == 0;
      requires order: HiOrder(m, at);
      requires next: 0 < count && m.lo < at.a ==>
                       rank(m.items[at.a - 1]) <= rank(m.scratch[at.b - count]);
      ensures order: HiOrder(m, \result);
*/
static inline cursor hi_take_b(span m, cursor at, size_t count) {
  cursor next = {at.out - count, at.a, at.b - count, at.failed};
  //@ for ordered: assert Below(m.items, m.lo, at.a, m.scratch, next.b, at.b);
  copy_apart(m.items, next.out, m.scratch, next.b, count);
  //@ ghost HI_MOVED(m.scratch, next.b)
  return next;
}

/* Outputs A's head if `from_a` is 1, and B's if it is 0. It is written to need no branch. */
/*@ requires shape: Span(m) && HiShape(m, at) && HiGoing(m, at) && from_a <= 1;
    requires live: HiLive(m, at);
    assigns m.items[at.out - 1];
    ensures cursor: \result.out == at.out - 1 && \result.a == at.a - from_a &&
                    \result.b == at.b - 1 + from_a && \result.failed == at.failed;
    ensures live: HiLive(m, \result);
    ensures bag: HiBag(m, \result) == \old(HiBag(m, at));
    behavior ordered:
      assumes consistent;
      requires order: HiOrder(m, at);
      requires stable: from_a == 1 <==> rank(m.scratch[at.b - 1]) < rank(m.items[at.a - 1]);
      ensures order: HiOrder(m, \result);
*/
static inline cursor hi_take_one(span m, cursor at, size_t from_a) {
  cursor next = {at.out - 1, at.a - from_a, at.b - 1 + from_a, at.failed};
  const handle* heads[2] = {m.scratch + (at.b - 1), m.items + (at.a - 1)};
  handle winner = *heads[from_a];
  //@ for ordered: assert \forall integer p; 0 <= p < next.b ==> before(m.scratch[p], winner);
  //@ for ordered: assert \forall integer p; m.lo <= p < next.a ==> before(m.items[p], winner);
  //@ for ordered: assert \forall integer q; at.out <= q < m.hi ==> before(winner, m.items[q]);
  m.items[next.out] = winner;
  //@ ghost HI_STEPPED
  return next;
}

/* R17: parks B in scratch. */
/*@ requires shape: Span(m) && m.count == m.to - m.mid;
    requires live: Live(m.items, m.lo, m.hi);
    assigns m.scratch[0 .. m.count - 1];
    ensures cursor: \result.out == m.to && \result.a == m.mid && \result.b == m.count &&
                    \result.failed == 0;
    ensures live: HiLive(m, \result);
    ensures bag: HiBag(m, \result) == \old(Bag(m.items, m.lo, m.hi));
    behavior ordered:
      assumes consistent;
      requires trimmed: Trimmed(m);
      ensures order: HiOrder(m, \result);
      ensures opening: rank(m.scratch[m.count - 1]) < rank(m.items[m.mid - 1]);
*/
static inline cursor hi_begin(span m) {
  cursor at = {m.to, m.mid, m.count, 0};
  //@ for ordered: assert Below(m.items, m.lo, m.mid, m.items, m.to, m.hi);
  copy_apart(m.scratch, 0, m.items, m.mid, m.count);
  //@ assert Kept{Pre,Here}(m.items, m.lo, m.hi);
  //@ for ordered: assert HiOrder(m, at);
  //@ ghost BAG_KEPT(Pre, m.items, m.lo, at.a)
  //@ ghost BAG_KEPT(Pre, m.items, at.out, m.hi)
  //@ ghost BAG_MOVED(Pre, m.items, m.mid, m.scratch, 0, m.count)
  return at;
}

/*@ requires shape: Span(m) && HiShape(m, at) && HiLive(m, at);
    assigns \nothing;
*/
static inline void hi_look_ahead(sorter s, span m, cursor at) {
  if (at.a - m.from > look_ahead) host_prefetch(s.host, m.items[at.a - 1 - look_ahead]);
  if (at.b > look_ahead) host_prefetch(s.host, m.scratch[at.b - 1 - look_ahead]);
}

/* R19: one pair at a time, until one run has won `threshold` times in a row. */
/*@ requires ready: Ready(s) && Span(m) && HiShape(m, at) && HiGoing(m, at);
    requires live: HiLive(m, at);
    requires order: consistent ==> HiOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: HiShape(m, \result) && Honest(\result) && 0 < \result.b;
    ensures streak: HiGoing(m, \result) ==> \result.out + threshold <= at.out;
    ensures live: HiLive(m, \result);
    ensures bag: HiBag(m, \result) == \old(HiBag(m, at));
    ensures order: consistent ==> HiOrder(m, \result);
    ensures calls: HiCalls(m, \result) <= \old(HiCalls(m, at));
    ensures left: HiLeft(m, \result) <= HiLeft(m, at);
    ensures paced: threshold >= 1 ==> asked + times(threshold, HiLeft(m, \result) - 1) <=
                                        \old(asked) + times(threshold, HiLeft(m, at));
*/
static TIMSORT_NOINLINE cursor hi_pair_mode(sorter s, span m, cursor at, size_t threshold) {
  size_t streak = 0;
  size_t a_won = 0;
  //@ ghost lemma_times(threshold, 0, at.b - 1);
  /*@ loop invariant shape: HiShape(m, at) && 0 < at.b;
      loop invariant status: at.failed == 0 && comparator_failed == 0;
      loop invariant streak: at.out + streak <= \at(at.out, Pre);
      loop invariant live: HiLive(m, at);
      loop invariant bag: HiBag(m, at) == \at(HiBag(m, at), Pre);
      loop invariant order: consistent ==> HiOrder(m, at);
      loop invariant calls: HiCalls(m, at) <= \at(HiCalls(m, at), Pre);
      loop invariant left: at.b - 1 <= \at(at.b - 1, Pre) && a_won <= 1;
      loop invariant paced: threshold >= 1 ==> streak < threshold &&
        asked + times(threshold, at.b - 1) <=
          \at(asked + times(threshold, at.b - 1), Pre) + (a_won == 1 ? streak : 0);
      loop invariant within:
        threshold >= 1 ==> asked <= \at(asked + times(threshold, at.b - 1), Pre);
      loop assigns at, streak, a_won, m.items[m.lo .. m.hi - 1], comparator_failed, asked;
      loop variant at.out; */
  while (hi_going(m, at)) {
    //@ ghost lemma_times(threshold, at.b - 2, at.b - 1);
    hi_look_ahead(s, m, at);
    int answer = host_less(s.host, m.scratch[at.b - 1], m.items[at.a - 1]);
    if (answer < 0) return fail(at);
    size_t a_wins = host_coin_toss(answer);
    at = hi_take_one(m, at, a_wins);
    streak = longer_streak(streak, a_won, a_wins);
    a_won = a_wins;
    if (streak >= threshold) break;
  }
  return at;
}

/* R20 (a) and (b): the block of A that follows B's head, then B's head. */
/*@ requires ready: Ready(s) && Span(m) && HiShape(m, at) && HiGoing(m, at);
    requires live: HiLive(m, at);
    requires order: consistent ==> HiOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: HiShape(m, \result) && Honest(\result) && \result.a <= at.a;
    ensures progress: 0 < \result.b && (HiGoing(m, \result) ==> \result.out < at.out);
    ensures live: HiLive(m, \result);
    ensures bag: HiBag(m, \result) == \old(HiBag(m, at));
    ensures order: consistent ==> HiOrder(m, \result);
    ensures calls: HiCalls(m, \result) <= \old(HiCalls(m, at));
    ensures paced: asked <= \old(asked) + Galloping(m.hi - m.lo) &&
                   HiLeft(m, \result) < HiLeft(m, at);
*/
static inline cursor hi_gallop_a(sorter s, span m, cursor at) {
  //@ ghost lemma_bits(at.a - m.from, m.hi - m.lo);
  size_t place = gallop(s, m.scratch[at.b - 1], after_equals, m.items, m.from, at.a, at.a - 1);
  if (place == TIMSORT_NONE) return fail(at);
  cursor next = hi_take_a(m, at, at.a - place);
  if (!hi_going(m, next)) return next;
  //@ assert m.scratch[next.b - 1] == \at(m.scratch[at.b - 1], Pre);
  //@ assert m.items[next.a - 1] == \at(m.items[\at(place, Here) - 1], Pre);
  return hi_take_b(m, next, 1);
}

/* R20 (c) and (d): the block of B that follows A's head, then A's head. */
/*@ requires ready: Ready(s) && Span(m) && HiShape(m, at) && HiGoing(m, at);
    requires live: HiLive(m, at);
    requires order: consistent ==> HiOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: HiShape(m, \result) && Honest(\result) && \result.a <= at.a && \result.b <= at.b;
    ensures live: HiLive(m, \result);
    ensures bag: HiBag(m, \result) == \old(HiBag(m, at));
    ensures order: consistent ==> HiOrder(m, \result) && 0 < \result.b;
    ensures calls: HiCalls(m, \result) <= \old(HiCalls(m, at));
    ensures paced: asked + 2 * HiLeft(m, \result) <= \old(asked) + 2 * HiLeft(m, at) + 1;
*/
static inline cursor hi_gallop_b(sorter s, span m, cursor at) {
  //@ assert consistent && m.from < at.a - 1 ==> before(m.items[m.from], m.items[at.a - 1]);
  size_t place = gallop(s, m.items[at.a - 1], before_equals, m.scratch, 0, at.b, at.b - 1);
  if (place == TIMSORT_NONE) return fail(at);
  //@ assert consistent ==> 0 < place;
  cursor next = hi_take_b(m, at, at.b - place);
  if (!hi_going(m, next)) return next;
  //@ assert m.items[next.a - 1] == \at(m.items[at.a - 1], Pre);
  //@ assert m.scratch[next.b - 1] == \at(m.scratch[\at(place, Here) - 1], Pre);
  return hi_take_a(m, next, 1);
}

/* R20: rounds of galloping, until both blocks of a round are short. */
/*@ requires ready: Ready(s) && Span(m) && HiShape(m, at) && HiGoing(m, at);
    requires live: HiLive(m, at);
    requires order: consistent ==> HiOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: HiShape(m, \result.at) && Honest(\result.at);
    ensures progress: HiGoing(m, \result.at) ==> \result.at.out < at.out;
    ensures live: HiLive(m, \result.at);
    ensures bag: HiBag(m, \result.at) == \old(HiBag(m, at));
    ensures order: consistent ==> HiOrder(m, \result.at) && 0 < \result.at.b;
    ensures calls: HiCalls(m, \result.at) <= \old(HiCalls(m, at));
    ensures left: HiLeft(m, \result.at) < HiLeft(m, at) &&
                  (HiGoing(m, \result.at) ==> \result.rounds >= 1);
    ensures paced: asked + times(Round(m.hi - m.lo), HiLeft(m, \result.at)) <=
                     \old(asked) + times(Round(m.hi - m.lo), HiLeft(m, at));
*/
static spell hi_gallop_mode(sorter s, span m, cursor at) {
  size_t rounds = 0;
  /*@ loop invariant shape: HiShape(m, at) && HiGoing(m, at) && comparator_failed == 0;
      loop invariant rounds: at.out + rounds <= \at(at.out, Pre);
      loop invariant live: HiLive(m, at);
      loop invariant bag: HiBag(m, at) == \at(HiBag(m, at), Pre);
      loop invariant order: consistent ==> HiOrder(m, at);
      loop invariant calls: HiCalls(m, at) <= \at(HiCalls(m, at), Pre);
      loop invariant left: HiLeft(m, at) <= \at(HiLeft(m, at), Pre);
      loop invariant paced: asked + times(Round(m.hi - m.lo), HiLeft(m, at)) <=
                              \at(asked + times(Round(m.hi - m.lo), HiLeft(m, at)), Pre);
      loop assigns at, rounds, m.items[m.lo .. m.hi - 1], comparator_failed, asked;
      loop variant at.out; */
  for (;;) {
    //@ ghost lemma_round(m.hi - m.lo, at.b - 1, 0);
    cursor half = hi_gallop_a(s, m, at);
    if (!hi_going(m, half)) return spell_ends(half, rounds);
    cursor full = hi_gallop_b(s, m, half);
    if (!hi_going(m, full)) return spell_ends(full, rounds);
    //@ ghost lemma_round(m.hi - m.lo, at.b - 1, full.b - 1);
    rounds++;
    if (!gallop_pays(s, at.a - half.a, half.b - full.b)) return spell_ends(full, rounds);
    at = full;
  }
}

/* R18: outputs the rest of A, then the rest of B. After a failure, B only fills the hole (R22). */
/*@ requires shape: Span(m) && HiShape(m, at) && !HiGoing(m, at);
    requires live: HiLive(m, at);
    requires order: consistent ==> HiOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1];
    ensures live: Live(m.items, m.lo, m.hi);
    ensures bag: Bag(m.items, m.lo, m.hi) == \old(HiBag(m, at));
    ensures order: consistent && at.failed == 0 ==> Run(m.items, m.lo, m.hi);
*/
static inline void hi_end(span m, cursor at) {
  cursor next = hi_take_a(m, at, at.failed ? 0 : at.a - m.from);
  hi_take_b(m, next, next.b);
  //@ assert consistent && at.failed == 0 ==> Sorted(m.items, m.lo, m.hi);
}

/*@ requires ready: Ready(s) && Span(m);
    requires b_in_scratch: m.count == m.to - m.mid < m.mid - m.from;
    requires live: Live(m.items, m.lo, m.hi);
    requires trimmed: consistent ==> Trimmed(m);
    assigns m.items[m.lo .. m.hi - 1], m.scratch[0 .. m.count - 1], comparator_failed, asked;
    ensures status: MergeStatus(\result.status, s.dialect);
    ensures live: Live(m.items, m.lo, m.hi);
    ensures permutation: Bag(m.items, m.lo, m.hi) == \old(Bag(m.items, m.lo, m.hi));
    ensures sorted_and_stable:
      consistent && \result.status == TIMSORT_OK ==> Run(m.items, m.lo, m.hi);
    ensures calls: 3 * (asked - \old(asked)) <= 4 * (m.to - m.from - 2);
    ensures lopsided: Lopsided{Pre,Here}(m.count - 1, m.count, m.hi - m.lo, threshold);
    ensures threshold: RisesBy(threshold, \result.threshold, m.count);
*/
static TIMSORT_NOINLINE outcome merge_hi(sorter s, span m, size_t threshold) {
  TIMSORT_ASSERT(m.from < m.mid);
  TIMSORT_ASSERT(m.mid < m.to);
  TIMSORT_ASSERT(m.count == m.to - m.mid);
  cursor at = hi_take_a(m, hi_begin(m), 1);
  int paired = hi_going(m, at);
  //@ ghost size_t first = threshold;
  //@ ghost lemma_trimming(m.count, m.count, m.hi - m.lo, first);
  /*@ loop invariant shape: HiShape(m, at) && Honest(at);
      loop invariant live: HiLive(m, at);
      loop invariant bag: HiBag(m, at) == Bag{Pre}(m.items, m.lo, m.hi);
      loop invariant order: consistent ==> HiOrder(m, at) && 0 < at.b;
      loop invariant calls: HiCalls(m, at) <= 3 * \at(asked, Pre) + 4 * (m.to - m.from - 2);
      loop invariant threshold: RisesBy(first, threshold, m.count - 1 - HiLeft(m, at));
      loop invariant lopsided: first >= 1 ==>
        asked + times(Price(m.count, m.hi - m.lo, first), HiLeft(m, at)) <=
          \at(asked, Pre) + times(Price(m.count, m.hi - m.lo, first), m.count - 1);
      loop assigns at, threshold, m.items[m.lo .. m.hi - 1], comparator_failed, asked;
      loop variant HiWork(m, at); */
  while (hi_going(m, at)) {
    //@ ghost size_t before = hi_left(m, at);
    at = hi_pair_mode(s, m, at, threshold);
    //@ ghost size_t between = hi_left(m, at);
    //@ ghost lemma_both_modes(m.count, m.hi - m.lo, first, threshold, before, between, 0);
    if (!hi_going(m, at)) break;
    spell galloped = hi_gallop_mode(s, m, at);
    at = galloped.at;
    /*@ ghost lemma_both_modes(m.count, m.hi - m.lo, first, threshold, before, between,
                               hi_left(m, at)); */
    threshold = threshold_after_spell(s, threshold, galloped.rounds, hi_going(m, at));
  }
  hi_end(m, at);
  return conclude(s, at, at.b == 0, paired, threshold);
}
