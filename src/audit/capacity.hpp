// How many slots a port gives its run stack, by the length of the input (R14).
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/policy.hpp"

namespace timsort::audit {

struct band {
  std::uint64_t slots = 0;
  std::optional<std::uint64_t> below;  // empty in the last band, which has no end

  bool operator==(const band&) const = default;
};

// In order of length.
using capacity_table = std::vector<band>;

// Reads "5:120,10:1542,49" or "85". Throws std::invalid_argument with the cause.
capacity_table parse_capacity(std::string_view text);

// The form that parse_capacity reads.
std::string format_capacity(const capacity_table& table);

// Empty if the dialect's real ports grow their stack.
std::optional<capacity_table> capacity_of(const dialect& sort);

std::uint64_t slots_for(const capacity_table& table, std::uint64_t length);

}  // namespace timsort::audit
