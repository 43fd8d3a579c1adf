// Judges one case from what the port did with it. Nothing here talks to a port.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "oracle/judge/finding.hpp"
#include "oracle/port/port.hpp"
#include "oracle/probe/profile.hpp"

namespace timsort::oracle {

// One sort.
struct attempt {
  sort_limits limits;
  outcome result;

  [[nodiscard]] bool stopped() const { return result.count > limits.calls; }
  [[nodiscard]] bool has_whole_log() const {
    return !result.lost() && !result.in_threads && result.calls.size() == result.count;
  }
};

struct observation {
  port_features features;
  attempt first;
  std::optional<attempt> second = std::nullopt;  // after the case's other sorts, if it has any
};

// Why a case was not judged.
enum class gap : std::uint8_t { too_slow, keeps_dying, no_memory, already_failed, cut_short };

struct judgement {
  std::vector<failure> failures;
  std::set<property> judged;
  std::optional<gap> left_out;       // if so, failures may still hold what was seen of its cost
  bool first_of_two_failed = false;  // so the sorts between are not the cause
  bool in_threads = false;           // so only its result was seen
  bool doubts_stack = false;         // it seemed to break R9, on too little evidence for a failure

  // The failure that is about the result, if there is one.
  [[nodiscard]] const failure* wrong_result() const;
};

judgement judge(const sort_case& input, const observation& seen, const profile& learned);

// The range and its calls as those of a whole array.
struct whole_sort {
  key_list keys;
  call_list calls;
};

// Empty unless the comparator was honest, the log is whole, and no other sort came between.
std::optional<whole_sort> as_whole_sort(const sort_case& input, const observation& seen);

}  // namespace timsort::oracle
