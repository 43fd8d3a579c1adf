/* The forward merge (R17 to R20). A waits in scratch, and the output fills from the left. */

/* R18: whether there is anything left to compare. */
/*@ requires shape: m.count > 0;
    assigns \nothing;
    ensures test: \result != 0 <==> LoGoing(m, at);
*/
static inline int lo_going(span m, cursor at) {
  return !at.failed && at.a < m.count - 1 && at.b < m.to;
}

/* Outputs the next `count` of A. After a failure they may be out of order. */
/*@ requires shape: Span(m) && LoShape(m, at) && at.a + count <= m.count;
    requires live: LoLive(m, at);
    assigns m.items[at.out .. at.out + count - 1];
    ensures cursor: \result.out == at.out + count && \result.a == at.a + count &&
                    \result.b == at.b && \result.failed == at.failed;
    ensures live: LoLive(m, \result);
    ensures bag: LoBag(m, \result) == \old(LoBag(m, at));
    behavior ordered:
      assumes consistent && at.failed == 0;
      requires order: LoOrder(m, at);
      requires next: 0 < count && at.b < m.hi ==>
                       rank(m.scratch[at.a + count - 1]) <= rank(m.items[at.b]);
      ensures order: LoOrder(m, \result);
*/
static inline cursor lo_take_a(span m, cursor at, size_t count) {
  cursor next = {at.out + count, at.a + count, at.b, at.failed};
  //@ for ordered: assert Below(m.scratch, at.a, next.a, m.items, at.b, m.hi);
  copy_apart(m.items, at.out, m.scratch, at.a, count);
  //@ ghost LO_MOVED(m.scratch, at.a)
  return next;
}

/* Outputs the next `count` of B. */
/*@ requires shape: Span(m) && LoShape(m, at) && at.b + count <= m.to;
    requires live: LoLive(m, at);
    assigns m.items[at.out .. at.out + count - 1];
    ensures cursor: \result.out == at.out + count && \result.a == at.a &&
                    \result.b == at.b + count && \result.failed == at.failed;
    ensures live: LoLive(m, \result);
    ensures bag: LoBag(m, \result) == \old(LoBag(m, at));
    behavior ordered:
      assumes consistent;
      requires order: LoOrder(m, at);
      requires next: 0 < count && at.a < m.count ==>
                       rank(m.items[at.b + count - 1]) < rank(m.scratch[at.a]);
      ensures order: LoOrder(m, \result);
*/
static inline cursor lo_take_b(span m, cursor at, size_t count) {
  cursor next = {at.out + count, at.a, at.b + count, at.failed};
  //@ for ordered: assert Below(m.items, at.b, next.b, m.scratch, at.a, m.count);
  copy_forward(m.items, at.out, at.b, count);
  //@ ghost LO_MOVED(m.items, at.b)
  return next;
}

/* Outputs B's head if `from_b` is 1, and A's if it is 0. It is written to need no branch. */
/*@ requires shape: Span(m) && LoShape(m, at) && LoGoing(m, at) && from_b <= 1;
    requires live: LoLive(m, at);
    assigns m.items[at.out];
    ensures cursor: \result.out == at.out + 1 && \result.a == at.a + 1 - from_b &&
                    \result.b == at.b + from_b && \result.failed == at.failed;
    ensures live: LoLive(m, \result);
    ensures bag: LoBag(m, \result) == \old(LoBag(m, at));
    behavior ordered:
      assumes consistent;
      requires order: LoOrder(m, at);
      requires stable: from_b == 1 <==> rank(m.items[at.b]) < rank(m.scratch[at.a]);
      ensures order: LoOrder(m, \result);
*/
static inline cursor lo_take_one(span m, cursor at, size_t from_b) {
  cursor next = {at.out + 1, at.a + 1 - from_b, at.b + from_b, at.failed};
  const handle* heads[2] = {m.scratch + at.a, m.items + at.b};
  handle winner = *heads[from_b];
  //@ for ordered: assert \forall integer q; next.a <= q < m.count ==> before(winner, m.scratch[q]);
  //@ for ordered: assert \forall integer q; next.b <= q < m.hi ==> before(winner, m.items[q]);
  //@ for ordered: assert \forall integer p; m.lo <= p < at.out ==> before(m.items[p], winner);
  m.items[at.out] = winner;
  //@ ghost LO_STEPPED
  return next;
}

/* R17: parks A in scratch. */
/*@ requires shape: Span(m) && m.count == m.mid - m.from;
    requires live: Live(m.items, m.lo, m.hi);
    assigns m.scratch[0 .. m.count - 1];
    ensures cursor: \result.out == m.from && \result.a == 0 && \result.b == m.mid &&
                    \result.failed == 0;
    ensures live: LoLive(m, \result);
    ensures bag: LoBag(m, \result) == \old(Bag(m.items, m.lo, m.hi));
    behavior ordered:
      assumes consistent;
      requires trimmed: Trimmed(m);
      ensures order: LoOrder(m, \result);
      ensures opening: rank(m.items[\result.b]) < rank(m.scratch[0]);
*/
static inline cursor lo_begin(span m) {
  cursor at = {m.from, 0, m.mid, 0};
  //@ for ordered: assert Below(m.items, m.lo, m.from, m.items, m.mid, m.hi);
  copy_apart(m.scratch, 0, m.items, m.from, m.count);
  //@ assert Kept{Pre,Here}(m.items, m.lo, m.hi);
  //@ for ordered: assert LoOrder(m, at);
  //@ ghost BAG_KEPT(Pre, m.items, at.b, m.hi)
  //@ ghost BAG_KEPT(Pre, m.items, m.lo, at.out)
  //@ ghost BAG_MOVED(Pre, m.items, m.from, m.scratch, 0, m.count)
  return at;
}

/*@ requires shape: Span(m) && LoShape(m, at) && LoLive(m, at);
    assigns \nothing;
*/
static inline void lo_look_ahead(sorter s, span m, cursor at) {
  if (m.count - at.a > look_ahead) host_prefetch(s.host, m.scratch[at.a + look_ahead]);
  if (m.to - at.b > look_ahead) host_prefetch(s.host, m.items[at.b + look_ahead]);
}

/* R19: one pair at a time, until one run has won `threshold` times in a row. */
/*@ requires ready: Ready(s) && Span(m) && LoShape(m, at) && LoGoing(m, at);
    requires live: LoLive(m, at);
    requires order: consistent ==> LoOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: LoShape(m, \result) && Honest(\result) && \result.a < m.count;
    ensures streak: LoGoing(m, \result) ==> at.out + threshold <= \result.out;
    ensures live: LoLive(m, \result);
    ensures bag: LoBag(m, \result) == \old(LoBag(m, at));
    ensures order: consistent ==> LoOrder(m, \result);
    ensures calls: LoCalls(m, \result) <= \old(LoCalls(m, at));
    ensures left: LoLeft(m, \result) <= LoLeft(m, at);
    ensures paced: threshold >= 1 ==> asked + times(threshold, LoLeft(m, \result) - 1) <=
                                        \old(asked) + times(threshold, LoLeft(m, at));
*/
static TIMSORT_NOINLINE cursor lo_pair_mode(sorter s, span m, cursor at, size_t threshold) {
  size_t streak = 0;
  size_t b_won = 0;
  //@ ghost lemma_times(threshold, 0, m.count - 1 - at.a);
  /*@ loop invariant shape: LoShape(m, at) && at.a < m.count;
      loop invariant status: at.failed == 0 && comparator_failed == 0;
      loop invariant streak: \at(at.out, Pre) + streak <= at.out;
      loop invariant live: LoLive(m, at);
      loop invariant bag: LoBag(m, at) == \at(LoBag(m, at), Pre);
      loop invariant order: consistent ==> LoOrder(m, at);
      loop invariant calls: LoCalls(m, at) <= \at(LoCalls(m, at), Pre);
      loop invariant left: m.count - 1 - at.a <= \at(m.count - 1 - at.a, Pre) && b_won <= 1;
      loop invariant paced: threshold >= 1 ==> streak < threshold &&
        asked + times(threshold, m.count - 1 - at.a) <=
          \at(asked + times(threshold, m.count - 1 - at.a), Pre) + (b_won == 1 ? streak : 0);
      loop invariant within:
        threshold >= 1 ==> asked <= \at(asked + times(threshold, m.count - 1 - at.a), Pre);
      loop assigns at, streak, b_won, m.items[m.lo .. m.hi - 1], comparator_failed, asked;
      loop variant m.hi - at.out; */
  while (lo_going(m, at)) {
    //@ ghost lemma_times(threshold, m.count - 2 - at.a, m.count - 1 - at.a);
    lo_look_ahead(s, m, at);
    int answer = host_less(s.host, m.items[at.b], m.scratch[at.a]);
    if (answer < 0) return fail(at);
    size_t b_wins = host_coin_toss(answer);
    at = lo_take_one(m, at, b_wins);
    streak = longer_streak(streak, b_won, b_wins);
    b_won = b_wins;
    if (streak >= threshold) break;
  }
  return at;
}

/* R20 (a) and (b): the block of A that precedes B's head, then B's head. */
/*@ requires ready: Ready(s) && Span(m) && LoShape(m, at) && LoGoing(m, at);
    requires live: LoLive(m, at);
    requires order: consistent ==> LoOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: LoShape(m, \result) && Honest(\result) && at.a <= \result.a && at.b <= \result.b;
    ensures live: LoLive(m, \result);
    ensures bag: LoBag(m, \result) == \old(LoBag(m, at));
    ensures order: consistent ==> LoOrder(m, \result) && \result.a < m.count;
    ensures calls: LoCalls(m, \result) <= \old(LoCalls(m, at));
    ensures paced: asked + 2 * LoLeft(m, \result) <= \old(asked) + 2 * LoLeft(m, at) + 1;
*/
static inline cursor lo_gallop_a(sorter s, span m, cursor at) {
  //@ assert consistent && at.b < m.to - 1 ==> before(m.items[at.b], m.items[m.to - 1]);
  size_t place = gallop(s, m.items[at.b], after_equals, m.scratch, at.a, m.count, at.a);
  if (place == TIMSORT_NONE) return fail(at);
  //@ assert consistent ==> place < m.count;
  cursor next = lo_take_a(m, at, place - at.a);
  if (!lo_going(m, next)) return next;
  //@ assert m.items[next.b] == \at(m.items[at.b], Pre);
  //@ assert m.scratch[next.a] == \at(m.scratch[\at(place, Here)], Pre);
  return lo_take_b(m, next, 1);
}

/* R20 (c) and (d): the block of B that precedes A's head, then A's head. */
/*@ requires ready: Ready(s) && Span(m) && LoShape(m, at) && LoGoing(m, at);
    requires live: LoLive(m, at);
    requires order: consistent ==> LoOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: LoShape(m, \result) && Honest(\result) && at.b <= \result.b;
    ensures progress: \result.a < m.count && (LoGoing(m, \result) ==> at.out < \result.out);
    ensures live: LoLive(m, \result);
    ensures bag: LoBag(m, \result) == \old(LoBag(m, at));
    ensures order: consistent ==> LoOrder(m, \result);
    ensures calls: LoCalls(m, \result) <= \old(LoCalls(m, at));
    ensures paced: asked <= \old(asked) + Galloping(m.hi - m.lo) &&
                   LoLeft(m, \result) < LoLeft(m, at);
*/
static inline cursor lo_gallop_b(sorter s, span m, cursor at) {
  //@ ghost lemma_bits(m.to - at.b, m.hi - m.lo);
  size_t place = gallop(s, m.scratch[at.a], before_equals, m.items, at.b, m.to, at.b);
  if (place == TIMSORT_NONE) return fail(at);
  cursor next = lo_take_b(m, at, place - at.b);
  if (!lo_going(m, next)) return next;
  //@ assert m.scratch[next.a] == \at(m.scratch[at.a], Pre);
  //@ assert m.items[next.b] == \at(m.items[\at(place, Here)], Pre);
  return lo_take_a(m, next, 1);
}

/* R20: rounds of galloping, until both blocks of a round are short. */
/*@ requires ready: Ready(s) && Span(m) && LoShape(m, at) && LoGoing(m, at);
    requires live: LoLive(m, at);
    requires order: consistent ==> LoOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1], comparator_failed, asked;
    ensures shape: LoShape(m, \result.at) && Honest(\result.at);
    ensures progress: LoGoing(m, \result.at) ==> at.out < \result.at.out;
    ensures live: LoLive(m, \result.at);
    ensures bag: LoBag(m, \result.at) == \old(LoBag(m, at));
    ensures order: consistent ==> LoOrder(m, \result.at) && \result.at.a < m.count;
    ensures calls: LoCalls(m, \result.at) <= \old(LoCalls(m, at));
    ensures left: LoLeft(m, \result.at) < LoLeft(m, at) &&
                  (LoGoing(m, \result.at) ==> \result.rounds >= 1);
    ensures paced: asked + times(Round(m.hi - m.lo), LoLeft(m, \result.at)) <=
                     \old(asked) + times(Round(m.hi - m.lo), LoLeft(m, at));
*/
static spell lo_gallop_mode(sorter s, span m, cursor at) {
  size_t rounds = 0;
  /*@ loop invariant shape: LoShape(m, at) && LoGoing(m, at) && comparator_failed == 0;
      loop invariant rounds: \at(at.out, Pre) + rounds <= at.out;
      loop invariant live: LoLive(m, at);
      loop invariant bag: LoBag(m, at) == \at(LoBag(m, at), Pre);
      loop invariant order: consistent ==> LoOrder(m, at);
      loop invariant calls: LoCalls(m, at) <= \at(LoCalls(m, at), Pre);
      loop invariant left: LoLeft(m, at) <= \at(LoLeft(m, at), Pre);
      loop invariant paced: asked + times(Round(m.hi - m.lo), LoLeft(m, at)) <=
                              \at(asked + times(Round(m.hi - m.lo), LoLeft(m, at)), Pre);
      loop assigns at, rounds, m.items[m.lo .. m.hi - 1], comparator_failed, asked;
      loop variant m.hi - at.out; */
  for (;;) {
    //@ ghost lemma_round(m.hi - m.lo, m.count - 1 - at.a, 0);
    cursor half = lo_gallop_a(s, m, at);
    if (!lo_going(m, half)) return spell_ends(half, rounds);
    cursor full = lo_gallop_b(s, m, half);
    if (!lo_going(m, full)) return spell_ends(full, rounds);
    //@ ghost lemma_round(m.hi - m.lo, m.count - 1 - at.a, m.count - 1 - full.a);
    rounds++;
    if (!gallop_pays(s, half.a - at.a, full.b - half.b)) return spell_ends(full, rounds);
    at = full;
  }
}

/* R18: outputs the rest of B, then the rest of A. After a failure, A only fills the hole (R22). */
/*@ requires shape: Span(m) && LoShape(m, at) && !LoGoing(m, at);
    requires live: LoLive(m, at);
    requires order: consistent ==> LoOrder(m, at);
    assigns m.items[m.lo .. m.hi - 1];
    ensures live: Live(m.items, m.lo, m.hi);
    ensures bag: Bag(m.items, m.lo, m.hi) == \old(LoBag(m, at));
    ensures order: consistent && at.failed == 0 ==> Run(m.items, m.lo, m.hi);
*/
static inline void lo_end(span m, cursor at) {
  cursor next = lo_take_b(m, at, at.failed ? 0 : m.to - at.b);
  lo_take_a(m, next, m.count - next.a);
  //@ assert consistent && at.failed == 0 ==> Sorted(m.items, m.lo, m.hi);
}

/*@ requires ready: Ready(s) && Span(m);
    requires a_in_scratch: m.count == m.mid - m.from <= m.to - m.mid;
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
static TIMSORT_NOINLINE outcome merge_lo(sorter s, span m, size_t threshold) {
  TIMSORT_ASSERT(m.from < m.mid);
  TIMSORT_ASSERT(m.mid < m.to);
  TIMSORT_ASSERT(m.count == m.mid - m.from);
  cursor at = lo_take_b(m, lo_begin(m), 1);
  int paired = lo_going(m, at);
  //@ ghost size_t first = threshold;
  //@ ghost lemma_trimming(m.count, m.count, m.hi - m.lo, first);
  /*@ loop invariant shape: LoShape(m, at) && Honest(at);
      loop invariant live: LoLive(m, at);
      loop invariant bag: LoBag(m, at) == Bag{Pre}(m.items, m.lo, m.hi);
      loop invariant order: consistent ==> LoOrder(m, at) && at.a < m.count;
      loop invariant calls: LoCalls(m, at) <= 3 * \at(asked, Pre) + 4 * (m.to - m.from - 2);
      loop invariant threshold: RisesBy(first, threshold, m.count - 1 - LoLeft(m, at));
      loop invariant lopsided: first >= 1 ==>
        asked + times(Price(m.count, m.hi - m.lo, first), LoLeft(m, at)) <=
          \at(asked, Pre) + times(Price(m.count, m.hi - m.lo, first), m.count - 1);
      loop assigns at, threshold, m.items[m.lo .. m.hi - 1], comparator_failed, asked;
      loop variant LoWork(m, at); */
  while (lo_going(m, at)) {
    //@ ghost size_t before = lo_left(m, at);
    at = lo_pair_mode(s, m, at, threshold);
    //@ ghost size_t between = lo_left(m, at);
    //@ ghost lemma_both_modes(m.count, m.hi - m.lo, first, threshold, before, between, 0);
    if (!lo_going(m, at)) break;
    spell galloped = lo_gallop_mode(s, m, at);
    at = galloped.at;
    /*@ ghost lemma_both_modes(m.count, m.hi - m.lo, first, threshold, before, between,
                               lo_left(m, at)); */
    threshold = threshold_after_spell(s, threshold, galloped.rounds, lo_going(m, at));
  }
  lo_end(m, at);
  return conclude(s, at, at.a == m.count, paired, threshold);
}
