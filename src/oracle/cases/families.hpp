// The cases of a check, in families that each aim at one way to go wrong.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "audit/policy.hpp"
#include "oracle/cases/dice.hpp"
#include "oracle/cases/sort_case.hpp"
#include "oracle/port/port.hpp"

namespace timsort::oracle {

inline constexpr std::size_t default_max_length = std::size_t{1} << 17;

// What the cases are fitted to.
struct aim {
  audit::policy policy;
  bool from_the_end = false;  // the port finds its runs from right to left
  port_features features;
  std::size_t max_length = default_max_length;
};

// Takes a case and its name within the family.
using case_sink = std::function<void(const std::string& name, const sort_case& input)>;

struct family {
  std::string_view name;
  std::string_view fault;  // what it is aimed at
  std::string_view rules;  // of spec/algorithm.md
  void (*generate)(const aim& target, dice& random, const case_sink& emit);
};

// In the order of a check: plain causes before those that they could be mistaken for, and last the
// cases that may leave a port in a bad state.
std::span<const family> families();

// One more case, of any shape that the port can take.
sort_case fuzz_case(const aim& target, dice& random);

// Inputs of two to four long runs, which between them merge at every place on a shallow stack.
void shape_cases(const aim& target, dice& random, const case_sink& emit);

}  // namespace timsort::oracle
