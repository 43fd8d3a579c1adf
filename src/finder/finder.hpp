// From the name of a file to the bindings that the judge runs. docs/judge.md has the rules.
#pragma once

#include "finder/host.hpp"

namespace timsort::finder {

// Throws std::runtime_error or std::invalid_argument, with what to do next.
oracle::bound_port find_bindings(const request& port, host& language);

// Whether a survey has the function that is asked for, or one whose name says that it is a sort.
bool has_what_is_wanted(const survey& seen, const request& port);

}  // namespace timsort::finder
