// A check's result as the user asked to have it weighed, and its three written forms.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "oracle/check.hpp"

namespace timsort::cli {

struct report {
  oracle::check_result result;
  std::string port;                   // its arguments, quoted for a shell
  std::optional<std::uint64_t> seed;  // a replay has none
  bool strict = false;
  std::set<oracle::kind> allowed;
  std::map<oracle::kind, std::string> case_paths;

  [[nodiscard]] bool counts_against(const oracle::finding& found) const;
  [[nodiscard]] bool passed() const;

  // Empty if the case was not saved.
  [[nodiscard]] std::string replay_command(const oracle::finding& found) const;
};

const char* severity_of(const oracle::finding& found);

std::string finding_text(const report& checked, const oracle::reported_finding& found);
std::string report_text(const report& checked);
std::string report_json(const report& checked);
std::string report_junit(const report& checked);

}  // namespace timsort::cli
