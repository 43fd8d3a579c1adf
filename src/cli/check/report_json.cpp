// As spec/schemas/check.schema.json describes it.
#include <nlohmann/json.hpp>

#include "cli/check/report.hpp"

namespace timsort::cli {
namespace {

using json = nlohmann::ordered_json;

json text_or_null(const std::string& text) { return text.empty() ? json() : json(text); }

json finding_json(const report& checked, const oracle::reported_finding& found) {
  const auto saved = checked.case_paths.find(found.what);
  return {{"kind", name_of(found.what)},
          {"severity", severity_of(found)},
          {"message", found.message()},
          {"length", found.input.keys.size()},
          {"case", saved == checked.case_paths.end() ? json() : json(saved->second)},
          {"replay", text_or_null(checked.replay_command(found))},
          {"allowed", checked.allowed.contains(found.what)},
          {"found_in", found.found_in},
          {"failing_cases", found.failing_cases}};
}

}  // namespace

std::string report_json(const report& checked) {
  const oracle::check_result& result = checked.result;
  const oracle::profile& learned = result.learned;
  json findings = json::array();
  for (const oracle::reported_finding& found : result.findings) {
    findings.push_back(finding_json(checked, found));
  }
  const json whole = {{"format", 1},
                      {"verdict", checked.passed() ? "pass" : "fail"},
                      {"seed", checked.seed ? json(*checked.seed) : json()},
                      {"rule", learned.rule_name()},
                      {"dialects", result.dialects},
                      {"nearest", text_or_null(result.nearest)},
                      {"cutoff", learned.cutoff ? json(*learned.cutoff) : json()},
                      {"minrun", learned.minrun_name()},
                      {"galloping", learned.gallop_name()},
                      {"cases", result.cases()},
                      {"skipped", result.skipped()},
                      {"findings", findings}};
  return whole.dump(2, ' ', false, json::error_handler_t::replace) + '\n';
}

}  // namespace timsort::cli
