// Starts a command, so that it gets each word as it was given.
#pragma once

#include <array>

#include "os/launch.hpp"
#include "os/windows/basics.hpp"

namespace timsort::os {

// It inherits the three streams, and nothing else. Ctrl-C does not reach it. With a job, it is in
// that from its start, and shares our console. With none, it has no console. Throws
// std::runtime_error.
handle spawn(const launch& plan, const std::array<HANDLE, 3>& streams, HANDLE job);

}  // namespace timsort::os
