// Reads a fuzzer's bytes as a dialect and stretches of keys, so that a small mutation changes a
// run's length, its ties or its blocks.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstdlib>
#include <map>
#include <string>
#include <timsort/options.hpp>
#include <vector>

#include "support/shapes.hpp"

namespace fuzz {

// `fault` is what went wrong, or "".
inline void require_no(const std::string& fault) {
  if (fault.empty()) return;
  std::fprintf(stderr, "fault: %s\n", fault.c_str());
  std::abort();
}

// Any setting of the knobs, named or not.
inline timsort::dialect take_dialect(FuzzedDataProvider& bytes) {
  const auto knob = [&]<class Knob>(Knob last) {
    return static_cast<Knob>(bytes.ConsumeIntegralInRange<unsigned>(0, last));
  };
  return {bytes.ConsumeIntegralInRange(2U, 64U),
          knob(16U),
          knob(TIMSORT_MINRUN_VARYING),
          knob(TIMSORT_RUNS_TIES),
          knob(TIMSORT_RULE_POWER),
          knob(TIMSORT_GALLOP_STICKY),
          knob(TIMSORT_KEY_FIRST),
          knob(TIMSORT_REJECT),
          timsort::default_dialect.capacity};
}

// A comparator's answer to each call, from the true one: 1, 0, or -1 to fail.
inline auto take_liar(FuzzedDataProvider& bytes) {
  // From the call that is its key, until the next entry, the comparator has that habit.
  enum habit { truthful, opposite, always_no, always_yes, alternating, failing };
  std::map<std::size_t, int> habits = {{0, truthful}};
  for (std::size_t call = 0, left = bytes.ConsumeIntegralInRange(0U, 8U); left > 0; --left) {
    call += bytes.ConsumeIntegralInRange(0U, 1023U);
    habits[call] = bytes.ConsumeIntegralInRange<int>(truthful, failing);
  }
  return [habits](std::size_t call, bool truth) {
    const int answers[] = {truth, !truth, 0, 1, static_cast<int>(call % 2), -1};
    return answers[std::prev(habits.upper_bound(call))->second];
  };
}

inline support::keys take_keys(FuzzedDataProvider& bytes) {
  std::vector<support::stretch> stretches;
  while (bytes.remaining_bytes() > 0 && stretches.size() < 16) {
    stretches.push_back({bytes.ConsumeIntegralInRange(1, 160),
                         static_cast<support::direction>(bytes.ConsumeIntegralInRange(0, 2)),
                         bytes.ConsumeIntegralInRange(0, 255), bytes.ConsumeIntegralInRange(1, 70),
                         bytes.ConsumeIntegralInRange(0, 100),
                         bytes.ConsumeIntegralInRange(1, 20)});
  }
  return support::keys_of(stretches);
}

}  // namespace fuzz
