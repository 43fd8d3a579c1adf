// A whole check of a port, and the replay of one case. docs/judge.md describes the stages.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/cases/selection.hpp"
#include "oracle/diagnose/overflow_risk.hpp"
#include "oracle/port/binding.hpp"
#include "oracle/tally.hpp"

namespace timsort::oracle {

// A binding, as the judge runs it.
struct bound_call {
  port_factory make_port;
  std::string call = {};
  std::map<kind, std::string> advice = {};
  bool is_users_adapter = false;  // and so is tested before it is trusted
};

std::vector<bound_call> calls_of(const bound_port& bound, double timeout_seconds);

struct progress_step {
  std::string_view stage;  // or the family in hand
  bool begins_case = false;
  bool found_fault = false;  // one that will fail the check
};

struct check_options {
  std::uint64_t seed = 1;
  selection cases;
  std::size_t max_length = default_max_length;
  double fuzz_seconds = 0;
  std::optional<std::string> expect;
  std::set<kind> allowed;  // so that they hide nothing else
  std::size_t jobs = 1;
  std::function<void(const progress_step&)> progress;  // never called by two threads at once
};

struct call_summary {
  std::size_t cases = 0;
  bool numbers = false;  // only its results were seen
};

struct check_result {
  std::vector<call_summary> calls;
  std::vector<std::string_view> adapter_ignores;  // parts of a request
  profile learned;                                // through the first call
  std::vector<std::string> dialects;
  std::string nearest;  // empty if no dialect is like the port
  std::vector<family_result> families;
  std::vector<property_result> properties;
  std::vector<reported_finding> findings;  // at most one of each kind
  std::optional<overflow_risk> risk;       // with stack-invariant
  std::string ended_by;                    // the error that cut the check short, if one did

  [[nodiscard]] std::size_t cases() const;
  [[nodiscard]] std::size_t skipped() const;
};

// The first call gets the whole check, and each other the short cases. Throws std::runtime_error if
// the port cannot be reached or probed through the first. A later error, or an interruption, is
// returned with all that was found before it.
check_result check_port(const std::vector<bound_call>& calls, const check_options& options);

// Likewise, through each call that can take the case. Throws std::invalid_argument if none can.
check_result replay_case(const std::vector<bound_call>& calls, sort_case input, bool shrink);

// The full names of the cases of a whole check.
std::vector<std::string> list_cases(const bound_call& call, const check_options& options);

}  // namespace timsort::oracle
