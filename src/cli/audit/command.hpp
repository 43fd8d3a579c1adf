// timsort audit
#pragma once

#include <optional>
#include <string>

#include "cli/commands.hpp"

namespace timsort::cli {

// The options as they were typed.
struct audit_request {
  std::optional<std::string> dialect;
  std::optional<std::string> rule;
  std::optional<std::string> cutoff;
  std::optional<std::string> length;
  std::optional<std::string> capacity;
  std::optional<std::string> max_length;
  std::optional<std::string> runs;
  std::optional<std::string> column;
  std::optional<std::string> emit;
  std::optional<std::string> emit_as;
  bool certify = false;
  bool json = false;
};

exit_status run_audit(const audit_request& request);

}  // namespace timsort::cli
