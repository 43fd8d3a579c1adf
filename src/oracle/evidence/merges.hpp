// A port's merges, read from outside.
//
// Two keys that end up side by side must be compared with each other, by any right sort. If they
// come from neighbouring runs, that happens when the boundary between those runs is merged away.
// Only such calls are read. All others are set aside, so it does not matter whether a port peeks,
// scans ahead, asserts, asks twice or gallops.
#pragma once

#include <optional>
#include <vector>

#include "oracle/model/types.hpp"

namespace timsort::oracle {

struct seen_merges {
  run_list runs;  // the input's ascending runs
  std::vector<merge_step> merges;
  // Each merge was seen to begin after the one before had ended. Without this the merges are only
  // the order in which boundaries were last needed, which a sort of any design has.
  bool in_turn = false;
  // Each boundary was crossed by a call that touches no run's end, and so is unlikely to be a peek.
  bool all_met_inside = false;
  // For each run, how many of the merges had ended when it was scanned. The list stops at the first
  // run whose scan was not seen.
  std::vector<std::size_t> merged_before_scan = {};
};

// `calls` is the whole log of a right sort. Empty if some boundary leaves no trace in it.
std::optional<seen_merges> read_merges(const key_list& keys, const call_list& calls);

// A stack whose top three runs break R9, and above which the port went on merging until
// `runs_that_bury` runs lay there. No rule that keeps R9 does that, however it breaks its ties.
std::optional<run_list> buried_break(const seen_merges& seen);

// The stack as it stood each time that the port scanned another run. If the port scans each run
// just before it pushes it, these are its stacks at rest.
struct seen_stacks {
  std::size_t count = 0;
  std::size_t depth = 0;
  bool tops_hold = true;                                  // in each, the top three runs keep R9
  std::optional<std::size_t> first_break = std::nullopt;  // the runs pushed when one first broke R9
  // The first with a break that the next push and its collapse left as it was.
  std::optional<run_list> lasting_break = std::nullopt;
};

seen_stacks stacks_before_scans(const seen_merges& seen);

}  // namespace timsort::oracle
