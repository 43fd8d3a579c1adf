/* How long a run must be made (R4, R5). */
#ifndef TIMSORT_KERNEL_MINRUN_H
#define TIMSORT_KERNEL_MINRUN_H

#include "checks.h"

/* n == quotient * scale + remainder. The input is cut into about `scale` runs. */
typedef struct {
  size_t scale, quotient, remainder;
} timsort_division;

#ifdef __FRAMAC__
#include "acsl/minrun.acsl"
#endif

/* R4: halves n until it is below the cutoff. */
/*@ requires domain: n <= TIMSORT_MAX_LENGTH && cutoff >= 2;
    assigns \nothing;
    ensures divides: Divides(\result, n);
    ensures scale: Scale(\result.scale, n, cutoff);
    ensures floor: \result.quotient == n || \result.quotient >= cutoff / 2;
*/
TIMSORT_INLINE timsort_division timsort_divide(size_t n, size_t cutoff) {
  TIMSORT_ASSERT(cutoff >= 2);
  timsort_division d = {1, n, 0};
  //@ ghost size_t e = 0;
  /*@ loop invariant divides: Divides(d, n);
      loop invariant power: d.scale == pow2(e) && e < d.scale;
      loop invariant least: d.scale == 1 || n / (d.scale / 2) >= cutoff;
      loop invariant floor: d.quotient == n || d.quotient >= cutoff / 2;
      loop assigns d, e; loop variant d.quotient; */
  while (d.quotient >= cutoff) {
    //@ assert n / d.scale == d.quotient;
    //@ assert 2 * d.scale <= n;
    if (d.quotient % 2 == 1) d.remainder += d.scale;
    d.quotient /= 2;
    d.scale *= 2;
    //@ ghost e++;
  }
  //@ assert n / d.scale == d.quotient;
  return d;
}

/* R4: n / scale, rounded up. */
/*@ requires divides: Divides(d, n);
    assigns \nothing;
    ensures minrun: \result == FixedMinrun(n, d.scale);
    ensures floor: \result >= d.quotient;
*/
TIMSORT_INLINE size_t timsort_fixed_minrun(timsort_division d) /*@ ghost (size_t n) */ {
  return d.remainder > 0 ? d.quotient + 1 : d.quotient;
}

/* R5: the minrun of run number k. `carry` is 0 for the first run. */
/*@ requires divides: Divides(d, n);
    requires carry: carry == Carry(n, d.scale, k);
    assigns \nothing;
    ensures minrun: \result == VaryingMinrun(n, d.scale, k);
    ensures floor: \result >= d.quotient;
*/
TIMSORT_INLINE size_t timsort_varying_minrun(timsort_division d, size_t carry)
/*@ ghost (size_t n, size_t k) */ {
  //@ assert 0 <= carry < d.scale;
  //@ assert (k + 1) * n == (k * n / d.scale + d.quotient) * d.scale + carry + d.remainder;
  return carry + d.remainder >= d.scale ? d.quotient + 1 : d.quotient;
}

/* R5: the carry for the run after number k. */
/*@ requires divides: Divides(d, n);
    requires carry: carry == Carry(n, d.scale, k);
    assigns \nothing;
    ensures carry: \result == Carry(n, d.scale, k + 1);
*/
TIMSORT_INLINE size_t timsort_next_carry(timsort_division d, size_t carry)
/*@ ghost (size_t n, size_t k) */ {
  //@ assert 0 <= carry < d.scale;
  //@ assert (k + 1) * n == (k * n / d.scale + d.quotient) * d.scale + carry + d.remainder;
  size_t sum = carry + d.remainder;
  //@ assert (k + 1) * n / d.scale == k * n / d.scale + d.quotient + (sum >= d.scale ? 1 : 0);
  return sum >= d.scale ? sum - d.scale : sum;
}

#endif
