// Turns many failing cases into a few findings: one for each cause, shrunk, and seen again in a
// new process.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "oracle/judge/examiner.hpp"

namespace timsort::oracle {

struct reported_finding : finding {
  std::string found_in;  // the name of the first case that showed it
  std::size_t failing_cases = 1;
};

class ledger {
 public:
  ledger(port& subject, examiner& judge) : port_(subject), judge_(judge) {}

  // Examines the case, and remembers it in case a later failure depends on it.
  std::optional<finding> examine(const sort_case& input);

  // Returns the kind under which the failure is reported.
  kind enter(const finding& found, const std::string& case_name);

  [[nodiscard]] bool has(kind what) const;
  [[nodiscard]] bool has_fault() const;
  [[nodiscard]] bool has_wrong_result() const;

  // Faults first, and otherwise in the order found.
  [[nodiscard]] std::vector<reported_finding> findings() const;

 private:
  reported_finding* same_cause(const finding& found);
  finding establish(const finding& found);
  std::optional<finding> in_a_new_process(const sort_case& input, kind what);

  port& port_;
  examiner& judge_;
  std::vector<reported_finding> findings_;
  std::map<kind, kind> reported_as_;
  std::deque<sort_case> recent_;
};

}  // namespace timsort::oracle
