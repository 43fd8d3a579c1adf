// Measures how long a port has kept us waiting, in a way that the machine's load cannot change.
#pragma once

#include <chrono>
#include <limits>

#include "os/process.hpp"

namespace timsort::oracle {

// Counts the processor time of a process and its descendants, and the time for which all of them
// slept. Time spent waiting for a processor or a disk does not count.
class stall_clock {
 public:
  explicit stall_clock(const os::process& watched) : watched_(&watched) {}

  // Call it often: the process is only looked at from here.
  double seconds();

 private:
  const os::process* watched_;
  std::chrono::steady_clock::time_point last_look_ = std::chrono::steady_clock::now();
  double last_processor_seconds_ = std::numeric_limits<double>::infinity();  // until the first look
  double seconds_ = 0;
};

}  // namespace timsort::oracle
