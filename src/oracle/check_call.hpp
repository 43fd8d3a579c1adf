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
call_result check_whole(const port_factory& make_port, const check_options& options);

// The short cases, with no fuzzing and no dialect. Findings of the `known` kinds are not shrunk.
call_result check_short(const port_factory& make_port, check_options options,
                        const std::set<kind>& known);

call_result replay_on(port& subject, const sort_case& input, bool shrink);

std::vector<std::string> case_names(port& subject, const check_options& options);

}  // namespace timsort::oracle
