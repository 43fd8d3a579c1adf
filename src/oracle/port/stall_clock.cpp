#include "oracle/port/stall_clock.hpp"

#include <algorithm>

namespace timsort::oracle {

double stall_clock::seconds() {
  constexpr std::chrono::duration<double> look_interval(0.1);
  const auto now = std::chrono::steady_clock::now();
  if (now - last_look_ < look_interval) return seconds_;
  last_look_ = now;
  const os::activity seen = watched_->look();
  const double worked = seen.processor_seconds - last_processor_seconds_;
  last_processor_seconds_ = seen.processor_seconds;
  // One interval at most is charged for sleep, in case it was this process that was held up.
  seconds_ += std::max(worked, seen.wants_to_run ? 0.0 : look_interval.count());
  return seconds_;
}

}  // namespace timsort::oracle
