/* The translation unit that is proved, and that the program links. */
#include "checker.h"

#include <timsort/kernel/minrun.h>
#include <timsort/kernel/stack_rules.h>

#ifdef __FRAMAC__
#include "acsl/tables.acsl"

#include "acsl/seeds.acsl"

#include "lemmas/octave.acsl"
#include "lemmas/towers.acsl"
#endif

#include "grid.inc"

#include "weights.inc"

#include "levels.inc"

#include "lengths.inc"

#include "depth.inc"
