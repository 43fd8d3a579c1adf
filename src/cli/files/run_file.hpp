// The run lengths that `audit --runs` plays.
#pragma once

#include <string>

#include "audit/policy.hpp"

namespace timsort::cli {

struct run_file {
  audit::run_list runs;  // at least one, none empty, and at most audit::max_length in all
  std::string header;
};

// Reads a list of numbers in any form that a key file can have, a case that has "runs", or the
// output of `audit --json`. Throws input_error.
run_file parse_runs(std::string bytes);

audit::run_list read_run_file(const std::string& path);

}  // namespace timsort::cli
