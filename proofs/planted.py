"""Bugs to plant in a copy of the kernel, or of the audit's checker.

The proof must reject each, and the tests each of the kernel's.
"""

import shutil
from dataclasses import dataclass
from pathlib import Path

from wp import CHECKER, SORT, Unit


@dataclass(frozen=True)
class Bug:
    name: str
    file: str
    right: str  # text that occurs once in the file
    wrong: str  # what replaces it
    function: str
    clause: str  # names in that function's annotations, or in a callee's `requires`
    goal: str  # the goal that must be left unproved, after the function's name; or "" for none
    unit: Unit = SORT

    def plant(self, copy: Path) -> Path:
        """Writes the unit's folder, with this bug, to the new folder `copy`. Returns the unit."""
        shutil.copytree(self.unit.file.parent, copy)
        text = (copy / self.file).read_text()
        if text.count(self.right) != 1:
            raise ValueError(f"{self.name}: {self.file} must hold this once: {self.right}")
        (copy / self.file).write_text(text.replace(self.right, self.wrong))
        return copy / self.unit.file.name


BUGS = (
    Bug("three-run-rule", "stack_rules.h",
        "rule == TIMSORT_RULE_FOUR && height >= 4 &&", "0 &&",
        "timsort_next_merge", "whole_stack", "ensures_whole_stack"),
    Bug("collapse-test-left-out", "stack_rules.h",
        "return timsort_at_most_next(bounds, height - 2) ? height - 2 : TIMSORT_NONE;",
        "return TIMSORT_NONE;",
        "timsort_next_merge", "whole_stack", "ensures_whole_stack"),
    Bug("push-past-capacity", "run_stack.inc",
        "now.height >= j.capacity", "now.height > j.capacity",
        "push_run", "status", "ensures_status"),
    Bug("overlapping-copy", "copy.inc",
        "items[to + k - 1] = items[from + k - 1]",
        "items[to + count - k] = items[from + count - k]",
        "copy_backward", "moved", "loop_invariant_moved_preserved"),
    Bug("gallop-off-by-one", "search.inc",
        "items, hint - step + 1, hi);", "items, hint - step + 1 + (hint - step + 1 < hi), hi);",
        "gallop_down", "cut", "ensures_cut"),
    Bug("gallop-out-of-bounds", "search.inc",
        "step < hi - hint;", "step <= hi - hint;",
        "gallop_up", "range", "loop_invariant_range_preserved"),
    Bug("unstable-insertion", "next_run.inc",
        "bisect(s, items[end], after_equals,", "bisect(s, items[end], before_equals,",
        "binary_insertion", "stable", "call_insert_ordered_requires_stable"),
    Bug("unstable-descent", "count_run.inc",
        "if (!falls) break;",
        "if (!falls) falls = host_less(s.host, items[end - 1], items[end]) == 0;\n"
        "if (!falls) break;",
        "scan_descending", "order", "loop_invariant_order_preserved"),
    Bug("unstable-trim", "merge.inc",
        "gallop(s, items[mid], after_equals,", "gallop(s, items[mid], before_equals,",
        "trim_and_merge", "trimmed", "call_merge_trimmed_requires_trimmed"),
    Bug("unstable-gallop", "merge_lo.inc",
        "gallop(s, m.scratch[at.a], before_equals,", "gallop(s, m.scratch[at.a], after_equals,",
        "lo_gallop_b", "next", "call_lo_take_b_ordered_requires_next"),
    Bug("last-run-of-one", "count_run.inc",
        "if (n - lo == 1) return n;", "",
        "count_run", "ready", "call_host_less_requires_ready"),
    Bug("descent-not-reversed", "count_run.inc",
        "if (end != TIMSORT_NONE) reverse_run(", "if (end == n) reverse_run(",
        "count_run", "order", "ensures_order"),
    Bug("scratch-too-small", "merge.inc",
        "host_reserve(s.host, m.count)", "host_reserve(s.host, m.count - m.count / 2)",
        "merge_trimmed", "room", "assert_room"),
    Bug("failure-loses-elements", "merge_hi.inc",
        "  hi_take_b(m, next, next.b);", "  hi_take_b(m, next, at.failed ? 0 : next.b);",
        "hi_end", "bag", "ensures_bag"),
    Bug("compares-after-failure", "count_run.inc",
        "if (descending < 0) return TIMSORT_NONE;", "",
        "count_run", "ready", "call_scan_descending_requires_ready"),
    Bug("trusts-the-comparator", "merge.inc",
        "if (to == mid) return no_merge(TIMSORT_OK, threshold);", "",
        "trim_and_merge", "order", "call_lemma_trimming_2_requires_order"),
    Bug("minrun-drift", "minrun.h",
        "d.remainder > 0 ? d.quotient + 1 : d.quotient", "d.quotient + 1",
        "timsort_fixed_minrun", "minrun", "ensures_minrun"),
    Bug("always-overflows", "driver.inc",
        "  if (pushed.status != TIMSORT_OK) return pushed;",
        "  if (s.dialect->rule == TIMSORT_RULE_THREE) pushed.status = TIMSORT_STACK_OVERFLOW;\n"
        "  if (pushed.status != TIMSORT_OK) return pushed;",
        "add_by_lengths", "status", "ensures_status"),
    Bug("blames-the-comparator", "driver.inc",
        "  if (n == 0) return TIMSORT_OK;",
        "  if (n == 0) return TIMSORT_OK;\n"
        "  if (n > 100) { /*@ ghost comparator_failed = 1; */ return TIMSORT_COMPARATOR_FAILED; }",
        "sort_all", "status", "ensures_status"),
    Bug("prefetches-scratch", "merge.inc",
        "  //@ assert room: Span(m);",
        "  //@ assert room: Span(m);\n  host_prefetch(s.host, m.scratch[0]);",
        "merge_trimmed", "room,shown", "call_host_prefetch_requires_shown"),
    Bug("eager-by-lengths", "collapse.inc",
        "timsort_next_merge(s.dialect->rule, j.bounds, now.height)",
        "timsort_final_merge(j.bounds, now.height)",
        "merge_collapse", "due", "assert_due"),
    Bug("eager-by-power", "collapse.inc",
        "timsort_power_merge(j.powers, now.height, power)",
        "now.height >= 2 ? now.height - 2 : TIMSORT_NONE",
        "power_collapse", "due", "assert_due"),
    Bug("linear-search", "search.inc",
        "items[lo + count / 2], key, side);\n"
        "    if (answer < 0) return TIMSORT_NONE;\n",
        "items[lo], key, side);\n"
        "    if (answer < 0) return TIMSORT_NONE;\n"
        "    lo += (size_t)answer;\n"
        "    count = answer ? count - 1 : 0;\n"
        "    continue;\n",
        "bisect", "halving", "loop_invariant_halving_preserved"),
    Bug("inserts-everything", "next_run.inc",
        "n < s.dialect->tiny || n - lo < minrun ? n : lo + minrun;", "n;",
        "next_run", "short", "call_binary_insertion_requires_short"),
    Bug("inserts-past-minrun", "next_run.inc",
        "n - lo < minrun ? n : lo + minrun;",
        "n - lo < s.dialect->cutoff ? n : lo + s.dialect->cutoff;",
        "next_run", "no_further", "assert_no_further"),
    Bug("no-run-detection", "next_run.inc",
        "if (n < s.dialect->tiny) return lo + 1;", "if (lo < n) return lo + 1;",
        "natural_run", "longest", "ensures_longest"),
    Bug("scan-stops-short", "count_run.inc",
        "if (falls) break;", "if (falls || end % 64 == 0) break;",
        "scan_ascending", "longest", "ensures_longest"),
    Bug("never-gallops", "merge_lo.inc",
        "    if (streak >= threshold) break;\n", "",
        "lo_pair_mode", "paced", "loop_invariant_paced_preserved"),
    Bug("never-gallops-backward", "merge_hi.inc",
        "    if (streak >= threshold) break;\n", "",
        "hi_pair_mode", "paced", "loop_invariant_paced_preserved"),
    Bug("gallops-once", "run_stack.inc",
        "now.height - 1, merged.threshold}", "now.height - 1, TIMSORT_MAX_LENGTH}",
        "merge_at", "lopsided", "ensures_lopsided"),
    Bug("cutoff-as-minrun", "driver.inc",
        "j.bounds[now.height], minrun)", "j.bounds[now.height], s.dialect->cutoff)",
        "sort_runs", "minrun", "call_add_run_requires_minrun"),
    Bug("final-collapse-from-top", "collapse.inc",
        "timsort_final_merge(j.bounds, now.height);",
        "now.height >= 2 ? now.height - 2 : TIMSORT_NONE;",
        "merge_force_collapse", "policy", "call_merge_at_requires_policy"),
    Bug("capacity-ignored", "driver.inc",
        "timsort_capacity(s.dialect, n)}", "TIMSORT_MAX_RUNS}",
        "sort_all", "capacity", "call_sort_runs_requires_capacity"),
    Bug("backward-on-a-tie", "merge.inc",
        "forward = m.mid - m.from <= m.to", "forward = m.mid - m.from < m.to",
        "merge_trimmed", "b_in_scratch", "call_merge_hi_requires_b_in_scratch"),
    Bug("tells-an-empty-merge", "host.inc",
        "context, lo, mid, hi);", "context, mid, mid, mid);",
        "host_on_merge", "ordered", "call_any_merge_requires_ordered"),
    Bug("tells-no-insertion", "next_run.inc",
        "host_on_run(s.host, lo, natural_end, end);", "host_on_run(s.host, lo, end, end);",
        "next_run", "told", "assert_told"),
    Bug("tells-nothing-broken", "run_stack.inc",
        "j.bounds, height, broken);\n  //@", "j.bounds, height, TIMSORT_NONE);\n  //@",
        "check_stack", "once", "assert_once"),
    Bug("tells-no-final-stack", "collapse.inc",
        "  if (now.status == TIMSORT_OK) check_stack(s, j, now.height, j.n);\n", "",
        "merge_force_collapse", "told", "ensures_told"),
    Bug("call-the-prover-misses", "host.inc",
        "  //@ calls any_less;\n",
        "#ifndef __FRAMAC__\n"
        "  host->comparator.less(host->comparator.context, x, y);\n"
        "#endif\n"
        "  //@ calls any_less;\n",
        "", "", ""),
    Bug("no-grown-weight", "weights.inc",
        "    if (last > first_in(t.grid, 0) && most < later) return 0;\n", "",
        "is_closed", "cell", "assert_cell", CHECKER),
    Bug("no-grown-floor", "levels.inc",
        "if (last > first_in(t.grid, 0) && !is_at_most(floor, later.need, later.total)) return 0;",
        "",
        "allows", "sound", "ensures_sound", CHECKER),
    Bug("one-slot-short", "lengths.inc",
        "tables.heights >= stack.capacity", "tables.heights > stack.capacity",
        "timsort_certify", "certified", "ensures_certified", CHECKER),
    Bug("past-the-octave", "lengths.inc",
        "return stack.cutoff * d.scale;", "return SIZE_MAX;",
        "long_runs_below", "sound", "ensures_sound", CHECKER),
)
