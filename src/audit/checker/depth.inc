/* The theorem: a stack that is run by the kernel's own minrun and merge rule never has more entries
   than were certified. x[k] is the seed of entry k, and exists only in the proof. */

/* Pushes the run that ends at `end` on a stack of h at rest. */
/*@ requires stack: Room(b, x, room) && h < room && Stacked(b, h) && b[h] < end;
    requires rests: Settled(t, b, x, h) && Piles(t, b, h);
    assigns b[h + 1];
    ensures stack: Stacked(b, h + 1) && b[h + 1] == end;
    ensures moving: end - \old(b[h]) >= Least(t) ==> Moving(t, b, x, h + 1);
*/
static void push(size_t* b, size_t h, size_t end)
/*@ ghost (timsort_weights t, size_t \ghost* x, size_t room) */ {
  b[h + 1] = end;
  //@ ghost SEEDS_KEPT(h)
  /*@ assert piles: \forall integer i; 0 <= i < h - 1 && Pile{Pre}(t, b, i, \at(b[h], Pre)) ==>
                      Pile(t, b, i, b[h]); */
}

/* Merges entry k with the next. */
/*@ requires stack: Room(b, x, room) && 2 <= h <= room && Stacked(b, h) && k == Around(b, h);
    requires moving: Moving(t, b, x, h);
    assigns b[k + 1 .. h - 1];
    ensures stack: Stacked(b, h - 1) && b[h - 1] == \old(b[h]);
    ensures moving: Moving(t, b, x, h - 1);
*/
static void merge(size_t* b, size_t h, size_t k)
/*@ ghost (timsort_weights t, size_t \ghost* x, size_t room) */ {
  //@ assert h >= 3 ==> Link(t, b, x, h - 3) && Pile(t, b, h - 3, b[h - 1]);
  /*@ assert grown: h >= 3 && k == h - 3 ==>
        Seeded(t, b[h - 1] - b[k], x[k], Len(b, h - 1)); */
  /*@ assert kept: h >= 3 && k == h - 2 ==>
        Seeded(t, Len(b, h - 3), x[h - 3], b[h] - b[k]); */
  b[k + 1] = b[k + 2];
  b[h - 1] = b[h];
  //@ ghost SEEDS_KEPT(h - 3)
  //@ assert link: h >= 4 ==> Link{Pre}(t, b, x, h - 4) && Link(t, b, x, h - 4);
  //@ assert gap: h >= 5 ==> Gap{Pre}(b, x, h - 5) && Gap(b, x, h - 5);
  /*@ assert piles: \forall integer i; 0 <= i < h - 3 && Pile{Pre}(t, b, i, \at(b[h - 1], Pre)) ==>
                      Pile(t, b, i, b[h - 2]); */
}

/* R10: merges until the rule lets the stack rest. Returns its height. */
/*@ requires stack: Room(b, x, room) && 0 < h <= room && Stacked(b, h) && Moving(t, b, x, h);
    assigns b[1 .. room], x[0 .. room];
    ensures stack: 0 < \result <= h && Stacked(b, \result) && b[\result] == \old(b[h]);
    ensures rests: Settled(t, b, x, \result);
*/
static size_t collapse(size_t* b, size_t h)
/*@ ghost (timsort_weights t, size_t \ghost* x, size_t room) */ {
  /*@ loop invariant stack: 0 < h <= \at(h, Pre) && Stacked(b, h) && b[h] == \at(b[h], Pre);
      loop invariant moving: Moving(t, b, x, h);
      loop assigns h, b[1 .. room]; loop variant h; */
  for (;; h--) {
    size_t k = timsort_next_merge(TIMSORT_RULE_THREE, b, h);
    if (k == TIMSORT_NONE) break;
    merge(b, h, k) /*@ ghost (t, x, room) */;
  }
  //@ ghost settle(t, b, x, h, room);
  return h;
}

/* R4 and R5. */
/*@ requires divides: Divides(d, n) && carry == Carry(n, d.scale, k);
    assigns \nothing;
    ensures minrun: \result == (kind == TIMSORT_MINRUN_VARYING ? VaryingMinrun(n, d.scale, k)
                                                              : FixedMinrun(n, d.scale));
    ensures least: \result >= LeastMinrun(kind, d);
*/
static size_t minrun_for(timsort_minrun_kind kind, timsort_division d, size_t carry)
/*@ ghost (size_t n, size_t k) */ {
  //@ ghost lemma_quotient(d, n);
  if (kind == TIMSORT_MINRUN_VARYING) return timsort_varying_minrun(d, carry) /*@ ghost (n, k) */;
  return timsort_fixed_minrun(d) /*@ ghost (n) */;
}

/* Pushes each run, at its natural length or at minrun, and returns the depth. The last run counts,
   but its merges cannot add to the depth. */
/*@ requires tables: 0 < n && Shallow(t, n - 1) && t.heights < room;
    requires minrun: Divides(d, n) && Least(t.weights) <= LeastMinrun(kind, d);
    requires memory: \valid_read(natural + (0 .. count - 1)) && Room(b, x, room);
    assigns b[0 .. room], x[0 .. room];
    ensures fits: \result <= room;
*/
static size_t play(timsort_minrun_kind kind, timsort_division d, size_t n, const size_t* natural,
                   size_t count, size_t* b)
/*@ ghost (timsort_tables t, size_t \ghost* x, size_t room) */ {
  size_t depth = 0;
  size_t h = 0;
  size_t carry = 0;
  b[0] = 0;
  /*@ loop invariant stack: h <= room && depth <= room && Stacked(b, h) && k <= b[h] < n;
      loop invariant rests: Settled(t.weights, b, x, h);
      loop invariant carry: carry == Carry(n, d.scale, k);
      loop assigns k, h, depth, carry, b[1 .. room], x[0 .. room]; loop variant n - k; */
  for (size_t k = 0;; k++) {
    size_t run = minrun_for(kind, d, carry) /*@ ghost (n, k) */;
    if (k < count && run < natural[k]) run = natural[k];
    //@ ghost lemma_towers(t, b, x, h, room, n - 1);
    if (depth <= h) depth = h + 1;
    if (run >= n - b[h]) return depth;
    push(b, h, b[h] + run) /*@ ghost (t.weights, x, room) */;
    h = collapse(b, h + 1) /*@ ghost (t.weights, x, room) */;
    carry = timsort_next_carry(d, carry) /*@ ghost (n, k) */;
  }
}

/*@ requires certified: PowerOfTwo(scale) && Certified(t, stack, first, end, scale);
    requires length: first <= n < end && n <= TIMSORT_MAX_LENGTH;
    requires memory: \valid_read(natural + (0 .. count - 1)) && Room(bounds, x, stack.capacity);
    assigns bounds[0 .. stack.capacity], x[0 .. stack.capacity];
    ensures fits: \result <= stack.capacity;
*/
size_t timsort_depth(timsort_stack stack, size_t n, const size_t* natural, size_t count,
                     size_t* bounds)
/*@ ghost (timsort_tables t, size_t first, size_t end, size_t scale, size_t \ghost* x) */ {
  if (n < stack.cutoff) return n > 0 ? 1 : 0;
  timsort_division d = timsort_divide(n, stack.cutoff);
  //@ ghost lemma_least_minrun(stack, d, n, (size_t)t.grid.edges[0], first, end, scale);
  return play(stack.minrun, d, n, natural, count, bounds) /*@ ghost (t, x, stack.capacity) */;
}
