// What a process group is doing.
#pragma once

#include <sys/types.h>

#include "os/process.hpp"

namespace timsort::os {

activity activity_of(pid_t group);

}  // namespace timsort::os
