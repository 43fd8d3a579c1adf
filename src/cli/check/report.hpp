// A check's result as the user asked to have it weighed, and its three written forms.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "oracle/check.hpp"

namespace timsort::cli {

enum class check_verdict : std::uint8_t { pass, fail, unknown };

struct report {
  oracle::check_result result;
  std::string port;                   // its arguments, quoted for a shell
  oracle::bound_port bound;           // without its adapters; empty if the port could not be called
  std::string shard;                  // "2/4", or empty for all
  std::optional<std::uint64_t> seed;  // a replay has none
  bool strict = false;
  std::set<oracle::kind> allowed;
  std::map<oracle::kind, std::string> case_paths;

  [[nodiscard]] bool counts_against(const oracle::finding& found) const;
  [[nodiscard]] bool counts_against(const oracle::property_result& weighed) const;
  [[nodiscard]] check_verdict verdict() const;

  // The kinds that --allow names, and that a finished check did not find.
  [[nodiscard]] std::vector<std::string_view> needless_allows() const;

  // As --call would say it. Empty if the port is not one that we call.
  [[nodiscard]] std::string call(std::size_t index) const;

  // The arguments that name the port, and just the call that showed this finding.
  [[nodiscard]] std::string port_of(const oracle::reported_finding& found) const;

  // Empty if the case was not saved.
  [[nodiscard]] std::string replay_command(const oracle::reported_finding& found) const;

  // The command that tries the overflow which this finding risks. Empty if there is none.
  [[nodiscard]] std::string overflow_command(const oracle::reported_finding& found) const;
};

const char* name_of(check_verdict verdict);
const char* severity_of(const oracle::finding& found);

// "247 cases left out: the port proved too slow". Empty if none was.
std::string left_out_text(const std::vector<oracle::family_result>& families);

std::string finding_text(const report& checked, const oracle::reported_finding& found);
std::string text_report(const report& checked);
std::string json_report(const report& checked);
std::string junit_report(const report& checked);

}  // namespace timsort::cli
