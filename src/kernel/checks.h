/* Run-time checks. They stay on in release builds, and the proof shows that none can fail: they
   guard against the compiler, the machine, and a caller who breaks a contract. */
#ifndef TIMSORT_KERNEL_CHECKS_H
#define TIMSORT_KERNEL_CHECKS_H

#include "types.h"

#ifdef __FRAMAC__
/* The proof shows that this is never called, so it does not read the body. */
/*@ requires never: \false;
    terminates \true;
    assigns \nothing;
*/
void timsort_stop(const char* what, const size_t* bounds, size_t height);
#else
#include "stop.h"
#endif

/* Stops the program, with the stack printed, unless `holds`. */
/*@ requires holds: holds != 0;
    assigns \nothing;
*/
TIMSORT_INLINE void timsort_require(int holds, const char* what, const size_t* bounds,
                                    size_t height) {
  if (!holds) {
    //@ assert unreachable: \false;
    timsort_stop(what, bounds, height);
  }
}

#define TIMSORT_ASSERT(condition) timsort_require((condition), #condition, NULL, 0)

#endif
