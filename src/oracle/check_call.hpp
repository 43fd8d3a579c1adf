// The stages of a check, for one way to call a port.
#pragma once

#include "oracle/check.hpp"

namespace timsort::oracle {

struct call_result {
  tally totals;
  check_scope scope;
  std::vector<reported_finding> findings;
  std::vector<std::string> dialects;
  std::string nearest;
  std::string ended_by;
};

// These throw std::runtime_error if the port cannot be reached or probed. A later error, or an
// interruption, is returned with all that was found before it.
call_result check_whole(const bound_call& call, const check_options& options);

// The short cases, with no fuzzing and no dialect. Findings of the `known` kinds are not shrunk.
call_result check_short(const bound_call& call, check_options options, const std::set<kind>& known);

// What can be asked of the port. The user's own adapter is tested for it.
port_features features_of(const bound_call& call, port& subject, bool with_ranges);

call_result replay_on(port& subject, const port_features& features, const sort_case& input,
                      bool shrink);

std::vector<std::string> case_names(const bound_call& call, const check_options& options);

}  // namespace timsort::oracle
