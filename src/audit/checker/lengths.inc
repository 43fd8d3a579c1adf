/* From a least run and a weight, to the lengths of input that cannot overflow. */

/* From `first` up to the result, no input has a minrun below `least`, bar those that are one
   run. */
/*@ requires domain: stack.cutoff >= 2 && first <= TIMSORT_MAX_LENGTH && least > 0;
    assigns \nothing;
    ensures sound: \result > 0 ==> \exists integer scale; PowerOfTwo(scale) &&
                                     LongRuns(stack, least, first, \result, scale);
*/
static size_t long_runs_below(timsort_stack stack, size_t least, size_t first) {
  timsort_division d = timsort_divide(first, stack.cutoff);
  if (least <= stack.cutoff / 2) return SIZE_MAX;
  //@ ghost lemma_quotient(d, first);
  size_t minrun = timsort_fixed_minrun(d) /*@ ghost (first) */;
  if (stack.minrun == TIMSORT_MINRUN_VARYING) minrun = d.quotient;
  if (minrun < least || stack.cutoff > SIZE_MAX / d.scale) return 0;
  //@ ghost lemma_octave(stack, d, least, first);
  return stack.cutoff * d.scale;
}

/*@ requires readable: Readable(tables);
    assigns \nothing;
    ensures certified: \result > 0 ==> \exists integer scale; PowerOfTwo(scale) &&
                                         Certified(tables, stack, first, \result, scale);
*/
size_t timsort_certify(timsort_tables tables, timsort_stack stack, size_t first) {
  if (stack.cutoff < 2 || first > TIMSORT_MAX_LENGTH) return 0;
  //@ assert PowerOfTwo(pow2(0));
  if (stack.capacity <= 1) return stack.capacity == 1 ? stack.cutoff : 1;
  if (tables.heights >= stack.capacity) return 0;
  int64_t weight = shallow_up_to(tables);
  if (weight <= 0) return 0;
  size_t end = long_runs_below(stack, (size_t)first_in(tables.grid, 0), first);
  /* The run that is pushed on that stack has an element too. */
  return end < (size_t)weight + 2 ? end : (size_t)weight + 2;
}

/* The fewest elements in that many balanced runs, or the longest input if that is less. */
/*@ requires domain: 0 < runs <= TIMSORT_MAX_RUNS && shortest <= TIMSORT_MAX_LENGTH / 2;
    assigns \nothing;
    ensures fewest: \result <= fewest(runs, shortest) && \result <= TIMSORT_MAX_LENGTH;
*/
static size_t fewest_balanced(size_t runs, size_t shortest) {
  size_t before = 0;
  size_t total = shortest;
  /*@ loop invariant range: 1 <= k <= runs && before <= total <= TIMSORT_MAX_LENGTH;
      loop invariant fewest: before <= fewest(k - 1, shortest) && total <= fewest(k, shortest);
      loop assigns k, before, total; loop variant runs - k; */
  for (size_t k = 1; k < runs; k++) {
    size_t more = before + shortest + k;
    //@ assert fewest(k + 1, shortest) >= total + more;
    before = total;
    total = more < TIMSORT_MAX_LENGTH - total ? total + more : TIMSORT_MAX_LENGTH;
  }
  return total;
}

/* timsort_sort_with overflows only where CanFill holds. */
/*@ assigns \nothing;
    ensures certified: \forall integer n; 0 <= n < \result ==>
      !CanFill(rule, stack.cutoff, \min(stack.capacity, TIMSORT_MAX_RUNS), n);
*/
size_t timsort_certify_by_contract(timsort_rule rule, timsort_stack stack) {
  size_t runs = stack.capacity < TIMSORT_MAX_RUNS ? stack.capacity : TIMSORT_MAX_RUNS;
  if (rule == TIMSORT_RULE_POWER) return runs >= 64 ? TIMSORT_MAX_LENGTH + 1 : 0;
  if (rule != TIMSORT_RULE_FOUR || runs == 0 || stack.cutoff > TIMSORT_MAX_LENGTH) return 0;
  return fewest_balanced(runs, stack.cutoff / 2) + 1;
}
