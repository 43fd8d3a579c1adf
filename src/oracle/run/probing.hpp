// The first stage of a check: runs the probes, and keeps what they show.
#pragma once

#include <vector>

#include "oracle/judge/finding.hpp"
#include "oracle/run/matcher.hpp"

namespace timsort::oracle {

struct probing {
  profile learned;
  // The first of each kind of wrong result, and then one that was over its bound on cost.
  std::vector<failing_case> failures;
};

probing probe_port(port& subject, std::size_t max_length, dialect_matcher& matcher);

}  // namespace timsort::oracle
