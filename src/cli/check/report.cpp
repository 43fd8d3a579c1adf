#include "cli/check/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/check/port_choice.hpp"
#include "oracle/text.hpp"
#include "os/customs.hpp"

namespace timsort::cli {

bool report::counts_against(const oracle::finding& found) const {
  return (strict || found.is_fault()) && !allowed.contains(found.what);
}

bool report::counts_against(const oracle::property_result& weighed) const {
  return strict && weighed.status == oracle::standing::not_judged && !weighed.by_selection;
}

check_verdict report::verdict() const {
  const auto counts = [&](const auto& item) { return counts_against(item); };
  if (std::ranges::any_of(result.findings, counts)) return check_verdict::fail;
  const bool all_judged = result.cases() != 0 && result.skipped() == 0 && result.ended_by.empty() &&
                          std::ranges::none_of(result.properties, counts);
  return all_judged ? check_verdict::pass : check_verdict::unknown;
}

std::vector<std::string_view> report::needless_allows() const {
  std::vector<std::string_view> names;
  for (const oracle::kind what : allowed) {
    if (result.ended_by.empty() &&
        std::ranges::count(result.findings, what, &oracle::finding::what) == 0) {
      names.push_back(name_of(what));
    }
  }
  return names;
}

std::string report::call(std::size_t index) const {
  return index < bound.bindings.size() ? bound.bindings[index].call : "";
}

std::string report::port_of(const oracle::reported_finding& found) const {
  std::string words = port;
  for (const std::string& word : bound.bindings.at(found.call).options) {
    words += ' ' + os::shell_word(word);
  }
  return words;
}

std::string report::replay_command(const oracle::reported_finding& found) const {
  const auto saved = case_paths.find(found.what);
  if (saved == case_paths.end() || saved->second == "-") return "";
  const std::string& path = saved->second;
  return fmt::format("timsort replay {} {}{}", os::shell_word(path[0] == '-' ? "./" + path : path),
                     strict ? "--strict " : "", port_of(found));
}

std::string report::overflow_command(const oracle::reported_finding& found) const {
  if (found.what != oracle::kind::stack_invariant || !result.risk) return "";
  return fmt::format("timsort check --only depth --max-length {} {}", result.risk->max_length,
                     port_of(found));
}

const char* name_of(check_verdict verdict) {
  return verdict == check_verdict::pass   ? "pass"
         : verdict == check_verdict::fail ? "fail"
                                          : "unknown";
}

std::string left_out_text(const std::vector<oracle::family_result>& families) {
  std::size_t count = 0;
  std::set<std::string_view> reasons;
  for (const oracle::family_result& group : families) {
    count += group.skipped();
    for (const auto& [why, cases] : group.left_out) reasons.insert(reason_for(why));
  }
  if (count == 0) return "";
  return fmt::format("{} left out: {}", oracle::counted(count, "case"),
                     fmt::join(reasons, ", and "));
}

const char* severity_of(const oracle::finding& found) {
  return found.is_fault() ? "fault" : "note";
}

}  // namespace timsort::cli
