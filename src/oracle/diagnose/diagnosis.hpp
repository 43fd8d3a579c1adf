// Turns many failing cases into a few findings: at most one of each kind, with its cause shown by
// controls, shrunk, and seen again in a new process.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "oracle/diagnose/shrink.hpp"

namespace timsort::oracle {

struct reported_finding : finding {
  std::string found_in;  // the name of the case that showed it
  std::size_t failing_cases = 1;
  std::set<std::string> families = {};  // of those cases
  std::size_t call = 0;                 // which of the port's calls showed it
};

struct diagnosis_options {
  std::size_t max_length = max_case_length;
  std::set<kind> allowed;
  std::set<kind> known = {};  // already reported, and so only counted
  effort shrinking = effort::usual;
};

class diagnosis {
 public:
  // The sorts that came before a case in its process, the latest last.
  using history = std::function<std::vector<sort_case>()>;

  diagnosis(const profile& learned, diagnosis_options options)
      : learned_(learned), options_(std::move(options)) {}

  void add(const std::string& case_name, const sort_case& input, const failure& seen,
           const history& earlier = {});

  [[nodiscard]] bool has_work() const { return has_work_; }

  // Does the work on what has been added since the last call. If it throws, nothing is lost.
  void run(port& subject);

  // Faults first, and otherwise in the order found. A failure that `run` has not reached is
  // reported as it was seen.
  [[nodiscard]] std::vector<reported_finding> findings() const;

 private:
  // A failing case, and what it is blamed on so far.
  struct suspect : failing_case {
    std::string found_in;
    std::vector<sort_case> earlier;
    setting blamed = setting::plain;
    bool is_control = false;
    std::optional<finding> established = std::nullopt;

    [[nodiscard]] kind what() const;
    [[nodiscard]] int gravity() const { return facts_of(seen.sign.what).gravity; }
  };

  // Cases that failed alike.
  struct group {
    setting suspected = setting::plain;
    symptom sign;
    std::vector<suspect> members;   // the first few
    std::vector<suspect> suspects;  // what their controls have made of them
    std::size_t size = 0;
    std::set<std::string> families;
    bool explained = false;
  };

  struct choice {
    kind what;
    std::size_t group_index;
    std::size_t suspect_index;
    std::size_t failing_cases;
    std::set<std::string> families;
  };

  void explain(group& alike, port& subject) const;
  std::optional<failing_case> failing_control(const suspect& doubted, port& subject) const;
  bool fails_by_its_ending(const suspect& doubted, port& subject) const;
  void establish(suspect& chosen, port& subject) const;
  finding named(setting blamed, const failing_case& failed, port& subject) const;
  [[nodiscard]] bool is_an_overflow_too(const suspect& other) const;
  [[nodiscard]] std::vector<choice> choose() const;

  const profile& learned_;
  diagnosis_options options_;
  std::vector<group> groups_;
  bool has_work_ = false;
};

}  // namespace timsort::oracle
