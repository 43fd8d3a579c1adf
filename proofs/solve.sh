#!/bin/sh
# Why3's one prover: Z3 with E-matching only, then cvc5. The limits count work, not seconds, so a
# verdict does not depend on load. Appends "solver work goal" to $SOLVE_LOG for each proved goal.
goal=$1

# Ends the script if the solver $1, whose output is $2, proved the goal and reported no error.
accept() {
  printf '%s\n' "$2" | grep -q '^(error' && return
  printf '%s\n' "$2" | grep -qx unsat || return
  work=$(printf '%s\n' "$2" | sed -nE 's/.*(rlimit-count|resourceUnitsUsed)[ =]+([0-9]+).*/\2/p')
  echo "$1 $work ${goal##*/}" >>"${SOLVE_LOG:-/dev/null}"
  echo unsat
  exit 0
}

accept z3 "$(z3 -smt2 -st rlimit="$Z3_WORK" smt.qi.max_instances="$Z3_INSTANCES" \
  auto_config=false smt.mbqi=false "$goal" 2>&1)"
[ "$CVC5_WORK" -gt 0 ] &&
  accept cvc5 "$(cvc5 --lang=smt2 --stats-internal --rlimit="$CVC5_WORK" "$goal" 2>&1)"
echo unknown
