// The cases of a check, in families that each aim at one way to go wrong.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "audit/policy.hpp"
#include "oracle/cases/seeded_random.hpp"
#include "oracle/cases/sort_case.hpp"
#include "oracle/model/rules.hpp"

namespace timsort::oracle {

inline constexpr std::size_t default_max_length = longest_listed_runs;

// What the cases are fitted to.
struct port_traits {
  audit::policy policy;
  // If the policy is only a guess, the others that the port may have.
  std::vector<audit::policy> other_policies;
  std::size_t ample_run = 0;  // the port extends no run of this length; 0 if it merges no runs
  run_list breaking_runs;     // on which its rule is expected to break R9, or none
  waiting waits;
  bool from_the_end = false;  // the port finds its runs from right to left
  port_features features;
  std::size_t max_length = default_max_length;
};

// Takes a case and its name within the family.
using case_sink = std::function<void(const std::string& name, sort_case input)>;

// What a check says of a port, each as held, broken or not judged.
enum class property : std::uint8_t { result, stability, cost, stack, reentrancy, dialect };

// For when not every case can be run.
enum class worth : std::uint8_t {
  usual,
  each_case,  // the cases are few, and for a given port just one of them may show the fault
  notes,      // they can lead only to a note
};

struct family {
  std::string_view name;
  std::string_view fault;  // what it is aimed at
  std::string_view rules;  // of spec/algorithm.md
  void (*generate)(const port_traits& target, seeded_random& random, const case_sink& emit);
  // Besides results and stability. A property is held only if a family that tests it was judged.
  std::optional<property> tests = std::nullopt;
  worth counts_for = worth::usual;
};

// In the order of a check: plain causes before those that they could be mistaken for, and last the
// cases that may leave a port in a bad state.
std::span<const family> families();

// One more case, of any shape that the port can take.
sort_case fuzz_case(const port_traits& target, seeded_random& random);

// Inputs of two to four long runs, which between them merge at every place on a shallow stack.
void shape_cases(const port_traits& target, seeded_random& random, const case_sink& emit);

}  // namespace timsort::oracle
