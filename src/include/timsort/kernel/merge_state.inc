/* What merge_lo and merge_hi share: their state, and the gallop threshold (R21). */

/* A merge of A, items[lo..mid), with B, items[mid..hi). Only items[from..to) has to move (R16).
   The shorter side of that is `count` long, and waits in scratch (R17). */
typedef struct {
  handle* items;
  handle* scratch;
  size_t lo, from, mid, to, hi, count;
} span;

/* The edges of the output and of what is left of A and B, and whether the comparator failed. */
typedef struct {
  size_t out, a, b;
  int failed;
} cursor;

/* How a spell in gallop mode ended. */
typedef struct {
  cursor at;
  size_t rounds;
} spell;

/* How a merge ended. The threshold carries over to the next. */
typedef struct {
  timsort_status status;
  size_t threshold;
} outcome;

/* How far down each run pair mode announces what it may soon compare. It changes no result. */
enum { look_ahead = 8 };

#ifdef __FRAMAC__
#include "acsl/merge.acsl"
#include "lemmas/merge_steps.acsl"
#endif

/*@ assigns \nothing;
    ensures cursor: \result.out == at.out && \result.a == at.a && \result.b == at.b &&
                    \result.failed != 0;
*/
static inline cursor fail(cursor at) {
  at.failed = 1;
  return at;
}

/*@ assigns \nothing;
    ensures cursor: \result.at.out == at.out && \result.at.a == at.a && \result.at.b == at.b &&
                    \result.at.failed == at.failed;
    ensures rounds: \result.rounds == rounds;
*/
static inline spell spell_ends(cursor at, size_t rounds) {
  spell result = {at, rounds};
  return result;
}

/* A choice with no branch: -1 has every bit set. */
/*@ requires range: flag <= 1 && amount < TIMSORT_MAX_LENGTH;
    assigns \nothing;
    ensures choice: \result == (flag == 1 ? amount : 0);
*/
static inline size_t only_if(size_t flag, size_t amount) {
  return (size_t)(-(ptrdiff_t)flag & (ptrdiff_t)amount);
}

/* R19: the wins in a row, after one more. It is written to need no branch. */
/*@ requires range: streak < TIMSORT_MAX_LENGTH;
    assigns \nothing;
    ensures streak: \result == (winner == last_winner ? streak + 1 : 1);
*/
static inline size_t longer_streak(size_t streak, size_t last_winner, size_t winner) {
  return only_if(winner == last_winner, streak) + 1;
}

/* The threshold at the start of a sort, and the block that is worth galloping for. */
/*@ requires ready: \valid_read(s.dialect);
    assigns \nothing;
    ensures threshold: \result == MinGallop(s.dialect);
*/
static inline size_t min_gallop(sorter s) {
  return s.dialect->gallop == TIMSORT_GALLOP_FIXED ? 8 : 7;
}

/* R20: whether a round that moved these blocks is followed by another. */
/*@ requires ready: \valid_read(s.dialect);
    assigns \nothing;
*/
static inline int gallop_pays(sorter s, size_t from_a, size_t from_b) {
  return from_a >= min_gallop(s) || from_b >= min_gallop(s);
}

/* Each round of galloping lowers the threshold by one. Going back to pair mode raises it by two. */
/*@ requires ready: \valid_read(s.dialect) && threshold <= TIMSORT_MAX_LENGTH;
    assigns \nothing;
    ensures slow_rise: threshold >= 1 && (rounds >= 1 || back_to_pairs == 0) ==>
                         1 <= \result <= threshold + 1;
*/
static inline size_t threshold_after_spell(sorter s, size_t threshold, size_t rounds,
                                           int back_to_pairs) {
  if (s.dialect->gallop == TIMSORT_GALLOP_FIXED) return threshold;
  size_t lowered = threshold > rounds ? threshold - rounds : 0;
  if (back_to_pairs) return lowered + 2;
  return lowered > 1 ? lowered : 1;
}

/* Sums up a merge. `emptied` says that the run in scratch ran out, which no consistent comparator
   can bring about (R23). */
/*@ requires ready: \valid_read(s.dialect) && Honest(at);
    requires only_if_inconsistent: emptied != 0 ==> !consistent;
    assigns \nothing;
    ensures status: MergeStatus(\result.status, s.dialect) &&
                    \result.status != TIMSORT_OUT_OF_MEMORY;
    ensures threshold: \result.threshold == threshold || \result.threshold == 1;
*/
static inline outcome conclude(sorter s, cursor at, int emptied, int paired, size_t threshold) {
  outcome result = {TIMSORT_OK, threshold};
  if (paired && s.dialect->gallop == TIMSORT_GALLOP_STICKY) result.threshold = 1;
  if (emptied && s.dialect->inconsistency == TIMSORT_REJECT) result.status = TIMSORT_INCONSISTENT;
  if (at.failed) result.status = TIMSORT_COMPARATOR_FAILED;
  return result;
}
