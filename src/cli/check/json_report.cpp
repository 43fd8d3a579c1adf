// As spec/schemas/check.schema.json describes it.
#include <nlohmann/json.hpp>

#include "cli/check/report.hpp"

namespace timsort::cli {
namespace {

using json = nlohmann::ordered_json;

json text_or_null(const std::string& text) { return text.empty() ? json() : json(text); }

json finding_json(const report& checked, const oracle::reported_finding& found) {
  const auto saved = checked.case_paths.find(found.what);
  const std::string overflow = checked.overflow_command(found);
  std::string message = found.message();
  if (!overflow.empty()) message += '\n' + checked.result.risk->text + "\nTry it: " + overflow;
  return {{"kind", name_of(found.what)},
          {"severity", severity_of(found)},
          {"message", message},
          {"call", text_or_null(checked.call(found.call))},
          {"length", length_of(found.input)},
          {"case", saved == checked.case_paths.end() ? json() : json(saved->second)},
          {"replay", text_or_null(checked.replay_command(found))},
          {"try_overflow", text_or_null(overflow)},
          {"allowed", checked.allowed.contains(found.what)},
          {"found_in", found.found_in},
          {"failing_cases", found.failing_cases}};
}

json other_calls_json(const report& checked) {
  json calls = json::array();
  for (std::size_t k = 1; k < checked.result.calls.size(); k++) {
    const oracle::call_summary& done = checked.result.calls[k];
    calls.push_back({{"call", checked.call(k)}, {"cases", done.cases}, {"numbers", done.numbers}});
  }
  return calls;
}

json statements_json(const oracle::bound_port& bound) {
  json statements = json::array();
  for (const oracle::skipped_statement& one : bound.skipped) {
    statements.push_back({{"file", one.file}, {"line", one.line}, {"reason", one.reason}});
  }
  return statements;
}

}  // namespace

std::string json_report(const report& checked) {
  const oracle::check_result& result = checked.result;
  const oracle::profile& learned = result.learned;
  json findings = json::array();
  for (const oracle::reported_finding& found : result.findings) {
    findings.push_back(finding_json(checked, found));
  }
  json properties = json::object();
  for (const oracle::property_result& weighed : result.properties) {
    json& entry = properties[std::string(name_of(weighed.what))];
    entry["status"] = name_of(weighed.status);
    if (!weighed.reason.empty()) entry["reason"] = weighed.reason;
    if (weighed.cases_left_out != 0) {
      entry["cases"] = weighed.cases;
      entry["skipped"] = weighed.cases_left_out;
    }
  }
  const json whole = {{"format", 1},
                      {"verdict", name_of(checked.verdict())},
                      {"call", text_or_null(checked.call(0))},
                      {"other_calls", other_calls_json(checked)},
                      {"left_alone", checked.bound.left_alone},
                      {"skipped_statements", statements_json(checked.bound)},
                      {"why_numbers", text_or_null(checked.bound.why_numbers)},
                      {"other_sources", checked.bound.other_sources},
                      {"why_no_sanitizers", text_or_null(checked.bound.why_no_sanitizers)},
                      {"seed", checked.seed ? json(*checked.seed) : json()},
                      {"design", learned.design_name()},
                      {"rule", learned.rule_name()},
                      {"dialects", result.dialects},
                      {"nearest", text_or_null(result.nearest)},
                      {"cutoff", learned.cutoff ? json(*learned.cutoff) : json()},
                      {"minrun", learned.minrun_name()},
                      {"galloping", learned.gallop_name()},
                      {"cases", result.cases()},
                      {"skipped", result.skipped()},
                      {"adapter_ignores", result.adapter_ignores},
                      {"needless_allows", checked.needless_allows()},
                      {"properties", properties},
                      {"findings", findings}};
  return whole.dump(2, ' ', false, json::error_handler_t::replace) + '\n';
}

}  // namespace timsort::cli
