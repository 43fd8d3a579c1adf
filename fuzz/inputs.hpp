// Reads a fuzzer's bytes as a dialect and stretches of keys, so that a small mutation changes a
// run's length, its ties or its blocks.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstdlib>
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
