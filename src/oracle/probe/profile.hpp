// What a port's calls reveal about how it works, whether or not it matches a dialect.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/cases/families.hpp"
#include "oracle/model/rules.hpp"

namespace timsort::oracle {

enum class design : std::uint8_t {
  unknown,
  timsort,        // natural runs, merged by a known rule or by one that tests R9
  natural_merge,  // natural runs, merged in some other order
  run_pairs,      // natural runs, merged level by level
  blocks,         // equal blocks, whatever the runs
  bottom_up,      // the same, merged level by level
  top_down,
  insertion,
};

// Each member starts at the value that asks the least of a port.
struct profile {
  design built_as = design::unknown;
  bool compares = false;  // it has been seen to call its comparator
  bool finds_ascending_runs = false;
  bool finds_runs = false;        // of every kind
  bool rescans_descents = false;  // it passes over a descending run once more than over another
  bool from_the_end = false;
  bool binary_insertion = false;
  std::size_t first_split = 0;    // any shorter input is sorted by insertion alone
  std::size_t longest_block = 0;  // the most elements seen to be sorted with no merge
  std::optional<std::size_t> cutoff;
  std::optional<timsort_minrun_kind> minrun;
  std::optional<std::size_t> constant_minrun;
  std::optional<collapse_rule> rule;
  run_list breaking_runs;  // on which that rule is seen to break R9, if it does
  // No known rule fits, but whether it merges turns on exactly X <= Y + Z.
  bool tests_invariant = false;
  // No known rule fits, but before each scan the top of its stack is seen to keep R9. So it collapses
  // after each run, and what is seen then is its stack at rest.
  bool shows_its_stack = false;
  bool merges_at_once = false;  // each run with all before it
  std::optional<bool> gallops;
  bool gallop_was_tried = false;  // against each kind of threshold
  std::optional<timsort_gallop_kind> gallop;

  [[nodiscard]] bool merges_runs() const;
  // Whether it is enough like a timsort to be described as one that differs.
  [[nodiscard]] bool has_knobs() const { return merges_runs() && !merges_at_once; }
  [[nodiscard]] bool knows_minrun() const { return minrun || constant_minrun; }

  // A run of this length is never extended.
  [[nodiscard]] std::size_t ample_run() const;

  // Whether the port would take these runs, in the order met, as they are.
  [[nodiscard]] bool keeps_runs(const run_list& runs) const;

  // As the reports spell them. Each may be "unknown".
  [[nodiscard]] std::string_view design_name() const;
  [[nodiscard]] std::string_view rule_name() const;
  [[nodiscard]] std::string minrun_name() const;
  [[nodiscard]] std::string_view gallop_name() const;

  // A sentence that says what the port is. Empty for a timsort, or if that is not known.
  [[nodiscard]] std::string description() const;
};

// The features and the longest length are left for the caller to fill in.
port_traits traits_of(const profile& learned);

// The dialect that has as many as are known of the port's knobs.
dialect dialect_like(const profile& learned);

}  // namespace timsort::oracle
