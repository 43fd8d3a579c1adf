// What a port's calls reveal about how it works, whether or not it matches a dialect.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/cases/families.hpp"
#include "oracle/judge/stacks.hpp"
#include "oracle/port/port.hpp"

namespace timsort::oracle {

// Each member starts at the value that asks the least of a port.
struct profile {
  bool finds_runs = false;
  bool from_the_end = false;
  bool binary_insertion = false;
  std::size_t first_split = 0;  // any shorter input is sorted by insertion alone
  std::optional<std::size_t> cutoff;
  std::optional<timsort_minrun_kind> minrun;
  std::optional<std::size_t> constant_minrun;
  std::optional<collapse_rule> rule;
  // After each run, and before it looks at the next, it restores R9 for the top three runs.
  bool keeps_top_of_stack = false;
  std::optional<bool> gallops;
  std::optional<timsort_gallop_kind> gallop;

  // No run is extended beyond this.
  [[nodiscard]] std::size_t longest_minrun() const;

  // As the reports spell them. Each may be "unknown".
  [[nodiscard]] std::string_view rule_name() const;
  [[nodiscard]] std::string minrun_name() const;
  [[nodiscard]] std::string_view gallop_name() const;
};

// The calls with which the port sorted the keys, or nothing if it did not finish.
using probe = std::function<std::optional<call_list>(const key_list&)>;

profile learn_profile(const probe& ask);

aim aim_at(const profile& learned);

}  // namespace timsort::oracle
