// What can be wrong with a port.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "oracle/cases/families.hpp"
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
  leak,
  rescan,
};

struct kind_facts {
  kind what;
  std::string_view name;
  std::optional<property> breaks;  // none for a note
  // How bad it is as the outcome of one sort. 0 if the sort gave the right result.
  int gravity;
};

inline constexpr auto kinds = std::to_array<kind_facts>({
    {kind::order, "order", property::result, 2},
    {kind::stability, "stability", property::stability, 1},
    {kind::permutation, "permutation", property::result, 3},
    {kind::crash, "crash", property::result, 4},
    {kind::hang, "hang", property::result, 4},
    {kind::stack_invariant, "stack-invariant", property::stack, 0},
    {kind::stack_overflow, "stack-overflow", property::stack, 4},
    {kind::comparisons, "comparisons", property::cost, 0},
    {kind::not_adaptive, "not-adaptive", property::cost, 0},
    {kind::range, "range", property::result, 2},
    {kind::reentrancy, "reentrancy", property::reentrancy, 0},
    {kind::throw_loses_elements, "throw-loses-elements", std::nullopt, 0},
    {kind::bad_comparator, "bad-comparator", std::nullopt, 0},
    {kind::drift, "drift", property::dialect, 0},
    {kind::leak, "leak", std::nullopt, 0},
    {kind::rescan, "rescan", std::nullopt, 0},
});

constexpr const kind_facts& facts_of(kind what) { return kinds[static_cast<std::size_t>(what)]; }
inline std::string_view name_of(kind what) { return facts_of(what).name; }

// Throws std::invalid_argument, which lists the kinds, if there is no such kind.
kind kind_named(std::string_view name);

// Whether the kind says that a sort gave a wrong result, or none.
inline bool is_wrong_result(kind what) { return facts_of(what).gravity > 0; }

// What tells two failures apart, when their inputs and numbers are left out.
struct symptom {
  symptom(kind seen_as = kind::order, bool lost = false, std::string words = "")
      : what(seen_as), lost_process(lost), signature(std::move(words)) {}

  kind what;
  bool lost_process;
  std::string signature;  // for a crash, the port's own words

  bool operator==(const symptom&) const = default;
};

// What was seen to go wrong in one case.
struct failure {
  symptom sign;
  std::string evidence;
  std::string advice = {};  // only if that same evidence shows the cause
};

struct failing_case {
  sort_case input;
  failure seen;
};

// A failure with its cause named.
struct finding {
  kind what = kind::order;
  std::string evidence;
  std::string advice;  // the likely cause, and the fix
  sort_case input;

  [[nodiscard]] bool is_fault() const;
  [[nodiscard]] std::string message() const;
};

}  // namespace timsort::oracle
