// Holds a port's run stack to the invariants of R9, if its rule aims at them.
#pragma once

#include <optional>

#include "oracle/evidence/merges.hpp"
#include "oracle/judge/finding.hpp"
#include "oracle/probe/profile.hpp"

namespace timsort::oracle {

// The merges in the order of the port's own work. Empty unless it took the input's runs as they are.
std::optional<seen_merges> merges_by(const profile& learned, const key_list& keys,
                                     const call_list& calls);

struct stack_reading {
  bool judged = false;
  std::optional<failure> broken = std::nullopt;
  bool in_doubt = false;  // it seemed broken, on too little evidence for a failure
};

stack_reading judge_stack(const seen_merges& seen, const profile& learned);

}  // namespace timsort::oracle
