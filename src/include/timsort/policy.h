/* The kernel's own decisions, which need run lengths and no elements: minrun, which runs to
   merge, the invariants and the capacity. */
#ifndef TIMSORT_POLICY_H
#define TIMSORT_POLICY_H

#include "kernel/minrun.h"
#include "kernel/powers.h"
#include "kernel/stack_rules.h"

#endif
