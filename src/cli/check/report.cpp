#include "cli/check/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/check/port_choice.hpp"

namespace timsort::cli {

bool report::counts_against(const oracle::finding& found) const {
  return (strict || found.is_fault()) && !allowed.contains(found.what);
}

bool report::passed() const {
  return std::ranges::none_of(result.findings,
                              [&](const oracle::finding& found) { return counts_against(found); });
}

std::string report::replay_command(const oracle::finding& found) const {
  const auto saved = case_paths.find(found.what);
  if (saved == case_paths.end() || saved->second == "-") return "";
  const std::string& path = saved->second;
  return fmt::format("timsort replay {} {}{}", shell_quoted(path[0] == '-' ? "./" + path : path),
                     strict ? "--strict " : "", port);
}

const char* severity_of(const oracle::finding& found) {
  return found.is_fault() ? "fault" : "note";
}

}  // namespace timsort::cli
