/* The stack of pending runs: pushing, merging two neighbours, and the run-time checks. */

/* One sort. Run k of its stack is items[bounds[k]..bounds[k + 1]). */
typedef struct {
  handle* items;
  size_t n;
  size_t* bounds;
  unsigned char* powers; /* for powersort */
  size_t capacity;
} job;

/* What changes as the sort goes on. */
typedef struct {
  timsort_status status;
  size_t height;
  size_t threshold;
} progress;

#ifdef __FRAMAC__
#include "acsl/driver.acsl"

#include "acsl/credit.acsl"

#include "lemmas/by_lengths.acsl"
#include "lemmas/by_power.acsl"
#include "lemmas/kept.acsl"
#include "lemmas/room.acsl"
#include "lemmas/stack_steps.acsl"
#include "lemmas/three_run.acsl"
#include "lemmas/totals.acsl"
#endif

/* R14: pushes the run that ends at `end`. A full stack is an error, and nothing is written. */
/*@ requires stack: Job(j) && Tiles(j.bounds, now.height, top) && top < end;
    requires status: now.status == TIMSORT_OK;
    requires runs: consistent ==> Pending(j, now.height, top, end);
    assigns j.bounds[1 .. TIMSORT_MAX_RUNS];
    ensures status:
      \result.status == (now.height < j.capacity ? TIMSORT_OK : TIMSORT_STACK_OVERFLOW);
    ensures stack: \result.status == TIMSORT_OK ==>
                     \result.height == now.height + 1 && Tiles(j.bounds, \result.height, end) &&
                     j.bounds[now.height] == top;
    ensures steep: \old(Steep(j.bounds, now.height)) ==> Steep(j.bounds, now.height);
    ensures runs:
      consistent && \result.status == TIMSORT_OK ==> Pending(j, \result.height, end, end);
    ensures cost: \result.status == TIMSORT_OK ==> Pushed{Pre,Here}(rule, j, now.height, top, end);
*/
static progress push_run(job j, progress now, size_t end)
/*@ ghost (size_t top, timsort_rule rule) */ {
  if (now.height >= j.capacity) {
    now.status = TIMSORT_STACK_OVERFLOW;
    return now;
  }
  j.bounds[now.height + 1] = end;
  /*@ assert \forall integer i; 0 <= i < now.height - 2 ==>
        (OverTwo(j.bounds, i) <==> OverTwo{Pre}(j.bounds, i)); */
  /*@ assert \forall integer i; 0 <= i < now.height ==>
        (RunAt(j.items, j.bounds, i) <==> RunAt{Pre}(j.items, j.bounds, i)); */
  //@ ghost PUSHED(j, now.height)
  now.height++;
  return now;
}

/* Drops the boundary between runs k and k + 1, which have become one run. */
/*@ requires stack: Job(j) && Tiles(j.bounds, height, top) && top <= j.n;
    requires near_top: k == height - 2 || k == height - 3;
    assigns j.bounds[k + 1 .. height - 1];
    ensures stack: Tiles(j.bounds, height - 1, top);
    ensures top_run: j.bounds[height - 2] <= \old(j.bounds[height - 1]);
    ensures steep: \old(Steep(j.bounds, height - 2)) ==> Steep(j.bounds, height - 3);
    ensures runs:
      \old(Merged(j.items, j.bounds, height, k)) ==> Runs(j.items, j.bounds, height - 1);
    ensures cost: Joined{Pre,Here}(rule, j, height, k);
*/
static void drop_boundary(job j, size_t height, size_t k)
/*@ ghost (size_t top, timsort_rule rule) */ {
  //@ ghost lemma_step(rule, j.bounds, height);
  //@ ghost lemma_gain(j.bounds[k + 1] - j.bounds[k], j.bounds[k + 2] - j.bounds[k + 1]);
  j.bounds[k + 1] = j.bounds[k + 2];
  j.bounds[height - 1] = j.bounds[height];
  /*@ assert \forall integer i; 0 <= i < height - 5 ==>
        (OverTwo(j.bounds, i) <==> OverTwo{Pre}(j.bounds, i)); */
  /*@ assert \forall integer i; 0 <= i < k ==>
        (RunAt(j.items, j.bounds, i) <==> RunAt{Pre}(j.items, j.bounds, i)); */
  //@ ghost DROPPED(j, height, k)
}

/* Merges run k with run k + 1. While a run waits in items[top..end), they are the top two (R12).
   Every other merge is around Y (R10, R11, R13). */
/*@ requires ready: Sorting(s, j) && Tiles(j.bounds, now.height, top) && top <= end <= j.n;
    requires policy: now.height >= 2 &&
                     k == (top < end ? now.height - 2 : Around(j.bounds, now.height));
    requires live: Live(j.items, 0, j.n);
    requires runs: consistent ==> Pending(j, now.height, top, end);
    assigns j.items[0 .. j.n - 1], heap[0 .. heap_size - 1], j.bounds[1 .. TIMSORT_MAX_RUNS],
            comparator_failed, asked, moved, heard;
    ensures status: MergeStatus(\result.status, s.dialect);
    ensures stack: \result.height == now.height - 1 && Tiles(j.bounds, \result.height, top);
    ensures top_run: j.bounds[\result.height - 1] <= \old(j.bounds[now.height - 1]);
    ensures steep: \old(Steep(j.bounds, now.height - 2)) ==> Steep(j.bounds, \result.height - 2);
    ensures live: Live(j.items, 0, j.n);
    ensures bag: Bag(j.items, 0, j.n) == \old(Bag(j.items, 0, j.n));
    ensures runs: consistent && \result.status == TIMSORT_OK ==>
                    Pending(j, \result.height, top, end);
    ensures cost: Joined{Pre,Here}(s.dialect->rule, j, now.height, k) &&
                  moved <= \old(moved + j.bounds[k + 2] - j.bounds[k]) && Unpaid <= \old(Unpaid);
    ensures told: ToldMerge{Pre,Here}(s.host, \old(j.bounds[k]), \old(j.bounds[k + 1]),
                                      \old(j.bounds[k + 2]));
    ensures lopsided: \let shorter = \old(Shorter(j.bounds[k], j.bounds[k + 1], j.bounds[k + 2]));
      Lopsided{Pre,Here}(shorter, shorter, \old(j.bounds[k + 2] - j.bounds[k]), now.threshold) &&
      RisesBy(now.threshold, \result.threshold, shorter);
*/
static progress merge_at(sorter s, job j, progress now, size_t k)
/*@ ghost (size_t top, size_t end) */ {
  TIMSORT_ASSERT(k + 2 <= now.height);
  TIMSORT_ASSERT(now.height <= k + 3);
  //@ assert consistent ==> RunAt(j.items, j.bounds, k) && RunAt(j.items, j.bounds, k + 1);
  //@ assert consistent ==> RunAt(j.items, j.bounds, now.height - 1);
  /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): k + 2 <= height, so all three are set. */
  outcome merged = merge_runs(s, j.items, j.bounds[k], j.bounds[k + 1], j.bounds[k + 2],
                              now.threshold) /*@ ghost (j.n) */;
  //@ ghost RUNS_KEPT(j, k)
  //@ ghost RUN_KEPT(j.items, j.bounds[k + 2], top)
  //@ ghost RUN_KEPT(j.items, top, end)
  //@ assert consistent ==> Fresh(j.items, end, j.n);
  //@ assert consistent && merged.status == TIMSORT_OK ==> Merged(j.items, j.bounds, now.height, k);
  drop_boundary(j, now.height, k) /*@ ghost (top, s.dialect->rule) */;
  progress next = {merged.status, now.height - 1, merged.threshold};
  return next;
}

/* After every collapse, in every build: checks the whole stack, and tells the observer. Only the
   three-run rule may break the invariants and go on (R9). */
/*@ requires ready: Sorting(s, j);
    requires tiling: Tiles(j.bounds, height, top);
    requires invariants: s.dialect->rule == TIMSORT_RULE_FOUR ==> Balanced(j.bounds, height);
    requires powers: s.dialect->rule == TIMSORT_RULE_POWER ==> PowersRise(j.powers, height);
    assigns heard;
    ensures told: KnowsStack(s.host, s.dialect->rule, j.bounds, height);
*/
static void check_stack(sorter s, job j, size_t height, size_t top) {
  timsort_require(timsort_runs_tile(j.bounds, height, top), "the runs tile the input (R2)",
                  j.bounds, height);
  size_t broken = TIMSORT_NONE;
  if (s.dialect->rule == TIMSORT_RULE_POWER) {
    timsort_require(timsort_powers_rise(j.powers, height), "the powers rise (R12)", j.bounds,
                    height);
  } else {
    broken = timsort_first_broken(j.bounds, height);
  }
  if (s.dialect->rule == TIMSORT_RULE_FOUR) {
    timsort_require(broken == TIMSORT_NONE, "A > B + C and B > C (R9)", j.bounds, height);
  }
  host_on_collapse(s.host, j.bounds, height, broken);
  //@ assert once: ToldStack{Pre,Here}(s.host, j.bounds, height, broken);
}
