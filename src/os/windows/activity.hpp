// What the processes of a job are doing.
#pragma once

#include "os/process.hpp"
#include "os/windows/basics.hpp"

namespace timsort::os {

activity activity_of(HANDLE job);

}  // namespace timsort::os
