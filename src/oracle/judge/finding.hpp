// What can be wrong with a port.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "oracle/cases/sort_case.hpp"

namespace timsort::oracle {

enum class kind : std::uint8_t {
  order,
  stability,
  permutation,
  crash,
  hang,
  stack_invariant,
  stack_overflow,
  comparisons,
  not_adaptive,
  range,
  reentrancy,
  throw_loses_elements,
  bad_comparator,
  drift,
};

inline constexpr std::array<std::string_view, 14> kind_names = {
    "order",          "stability",   "permutation",  "crash", "hang",       "stack-invariant",
    "stack-overflow", "comparisons", "not-adaptive", "range", "reentrancy", "throw-loses-elements",
    "bad-comparator", "drift"};

inline std::string_view name_of(kind what) { return kind_names[static_cast<std::size_t>(what)]; }

// Throws std::invalid_argument, which lists the kinds, if there is no such kind.
kind kind_named(std::string_view name);

// Whether the kind says that a sort gave a wrong result, or none.
inline bool is_wrong_result(kind what) { return what <= kind::hang; }

struct finding {
  kind what = kind::order;
  std::string evidence;  // what was seen
  std::string advice;    // the likely cause, and the fix
  sort_case input;
  std::string symptom;  // the same for two failures that look alike, whatever their kinds

  [[nodiscard]] bool is_fault() const;
  [[nodiscard]] std::string message() const;
};

}  // namespace timsort::oracle
