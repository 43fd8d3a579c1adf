/* Where a key belongs in a sorted window (R15). A search returns TIMSORT_NONE if the comparator
   fails. */

/* The 2002 text's gallop_left and gallop_right. */
typedef enum { before_equals, after_equals } key_side;

#ifdef __FRAMAC__
#include "acsl/search.acsl"
#include "lemmas/lopsided.acsl"
#endif

/* One comparator call: whether the element lies ahead of the key's place. */
/*@ requires ready: Ready(s) && live(element) && live(key);
    assigns comparator_failed, asked;
    ensures status: Answer(\result);
    ensures ahead: consistent && \result >= 0 ==> (\result == 1 <==> Ahead(element, key, side));
    ensures calls: asked <= \old(asked) + 1;
*/
static inline int is_ahead(sorter s, handle element, handle key, key_side side) {
  if (side == after_equals) {
    int key_is_less = host_less(s.host, key, element);
    return key_is_less < 0 ? key_is_less : key_is_less == 0;
  }
  if (s.dialect->left_search == TIMSORT_KEY_FIRST) return host_greater(s.host, key, element);
  return host_less(s.host, element, key);
}

/* Binary search of items[start..end) (R8, R15). What is left is `count` elements from `lo`. */
/*@ requires ready: Ready(s) && live(key) && Window(items, start, end);
    assigns comparator_failed, asked;
    ensures status: Found(\result, start, end);
    ensures cut:
      consistent && \result != TIMSORT_NONE ==> Cut(items, start, \result, end, key, side);
    ensures calls: asked <= \old(asked) + \min(Probes(end - start), bits(end - start));
*/
static inline size_t bisect(sorter s, handle key, key_side side, const handle* items, size_t start,
                            size_t end) {
  size_t lo = start;
  size_t count = end - start;
  //@ ghost lemma_bits(0, count);
  /*@ loop invariant range: start <= lo && lo + count <= end && comparator_failed == 0;
      loop invariant left: consistent && start < lo ==> Ahead(items[lo - 1], key, side);
      loop invariant right: consistent && lo + count < end ==> !Ahead(items[lo + count], key, side);
      loop invariant probes: asked + Probes(count) <= \at(asked, Pre) + Probes(end - start);
      loop invariant halving: asked + bits(count) <= \at(asked, Pre) + bits(end - start);
      loop assigns lo, count, comparator_failed, asked; loop variant count; */
  while (count > 0) {
    //@ ghost lemma_halve(count);
    int answer = is_ahead(s, items[lo + count / 2], key, side);
    if (answer < 0) return TIMSORT_NONE;
    if (answer) {
      host_keep_branch();
      lo += count / 2 + 1;
      count = (count - 1) / 2;
    } else {
      count /= 2;
    }
  }
  return lo;
}

/* Probes 1, 3, 7, ... places after items[hint], which is ahead of the key. */
/*@ requires ready: Ready(s) && live(key) && Window(items, hint, hi) && hint < hi;
    requires hint: consistent ==> Ahead(items[hint], key, side);
    assigns comparator_failed, asked;
    ensures status: Found(\result, hint + 1, hi);
    ensures cut: consistent && \result != TIMSORT_NONE ==> Cut(items, hint, \result, hi, key, side);
    ensures calls: 3 * (asked - \old(asked) + 1) <= 4 * Up(hint, \result, hi);
    ensures logarithmic: asked <= \old(asked) + 2 * bits(hi - hint);
*/
static inline size_t gallop_up(sorter s, handle key, key_side side, const handle* items,
                               size_t hint, size_t hi) {
  size_t lo = hint + 1;
  /*@ loop invariant range: hint < lo <= hint + step && lo <= hi && comparator_failed == 0;
      loop invariant left: consistent ==> Ahead(items[lo - 1], key, side);
      loop invariant calls:
        step == 2 * (lo - hint) - 1 && 2 * (asked - \at(asked, Pre)) <= lo - hint;
      loop invariant doubling: asked <= \at(asked, Pre) + bits(lo - hint - 1);
      loop assigns lo, step, comparator_failed, asked; loop variant hi - lo; */
  for (size_t step = 1; step < hi - hint; step = 2 * step + 1) {
    //@ ghost lemma_probe(lo - hint - 1, hi - hint);
    int ahead = is_ahead(s, items[hint + step], key, side);
    if (ahead < 0) return TIMSORT_NONE;
    if (!ahead) return bisect(s, key, side, items, lo, hint + step);
    lo = hint + step + 1;
  }
  //@ ghost lemma_bits(lo - hint - 1, hi - hint);
  //@ ghost lemma_bits(hi - lo, hi - hint);
  return bisect(s, key, side, items, lo, hi);
}

/* Probes 1, 3, 7, ... places before items[hint], which is not ahead of the key. */
/*@ requires ready: Ready(s) && live(key) && Window(items, lo, hint + 1) && lo <= hint;
    requires hint: consistent ==> !Ahead(items[hint], key, side);
    assigns comparator_failed, asked;
    ensures status: Found(\result, lo, hint);
    ensures cut: consistent && \result != TIMSORT_NONE ==>
                   Cut(items, lo, \result, hint + 1, key, side);
    ensures calls: 3 * (asked - \old(asked) + 1) <= 4 * Down(lo, \result, hint + 1);
    ensures logarithmic: asked <= \old(asked) + 2 * bits(hint - lo);
*/
static inline size_t gallop_down(sorter s, handle key, key_side side, const handle* items,
                                 size_t lo, size_t hint) {
  size_t hi = hint;
  /*@ loop invariant range: hint - step < hi <= hint && lo <= hi && comparator_failed == 0;
      loop invariant right: consistent ==> !Ahead(items[hi], key, side);
      loop invariant calls:
        step == 2 * (hint - hi) + 1 && 2 * (asked - \at(asked, Pre)) <= hint + 1 - hi;
      loop invariant doubling: asked <= \at(asked, Pre) + bits(hint - hi);
      loop assigns hi, step, comparator_failed, asked; loop variant hi - lo; */
  for (size_t step = 1; step <= hint - lo; step = 2 * step + 1) {
    //@ ghost lemma_probe(hint - hi, hint - lo);
    int ahead = is_ahead(s, items[hint - step], key, side);
    if (ahead < 0) return TIMSORT_NONE;
    if (ahead) return bisect(s, key, side, items, hint - step + 1, hi);
    hi = hint - step;
  }
  //@ ghost lemma_bits(hint - hi, hint - lo);
  //@ ghost lemma_bits(hi - lo, hint - lo);
  return bisect(s, key, side, items, lo, hi);
}

/* Galloping search of items[lo..hi), from any hint. The sort only passes the two ends. */
/*@ requires ready: Ready(s) && live(key) && Window(items, lo, hi) && lo <= hint < hi;
    assigns comparator_failed, asked;
    ensures status: Found(\result, lo, hi);
    ensures cut: consistent && \result != TIMSORT_NONE ==> Cut(items, lo, \result, hi, key, side);
    ensures calls: (hint == lo ==> 3 * (asked - \old(asked)) <= 4 * Up(lo, \result, hi)) &&
                   (hint == hi - 1 ==> 3 * (asked - \old(asked)) <= 4 * Down(lo, \result, hi));
    ensures logarithmic: asked <= \old(asked) + Galloping(hi - lo);
*/
static inline size_t gallop(sorter s, handle key, key_side side, const handle* items, size_t lo,
                            size_t hi, size_t hint) {
  TIMSORT_ASSERT(lo <= hint);
  TIMSORT_ASSERT(hint < hi);
  //@ ghost lemma_bits(hi - hint, hi - lo);
  //@ ghost lemma_bits(hint - lo, hi - lo);
  int ahead = is_ahead(s, items[hint], key, side);
  if (ahead < 0) return TIMSORT_NONE;
  if (ahead) return gallop_up(s, key, side, items, hint, hi);
  return gallop_down(s, key, side, items, lo, hint);
}
