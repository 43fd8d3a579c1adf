// Any text is refused, or gives a table that reads back the same and that gets an exact verdict.
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "audit/verdict.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  namespace audit = timsort::audit;
  audit::capacity_table table;
  try {
    table = audit::parse_capacity(std::string(data, data + size));
  } catch (const std::invalid_argument&) {
    return 0;
  }
  if (audit::parse_capacity(audit::format_capacity(table)) != table) std::abort();

  for (const timsort_rule rule : {TIMSORT_RULE_FOUR, TIMSORT_RULE_POWER}) {
    const auto result = audit::audit_lengths({rule, 2 + size}, {0, audit::max_length}, table);
    const bool overflows = result.example.depth > audit::slots_for(table, result.example.length);
    if (result.answer != (overflows ? audit::verdict::overflow : audit::verdict::safe))
      std::abort();
  }
  return 0;
}
