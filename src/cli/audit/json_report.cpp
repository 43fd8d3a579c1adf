#include <nlohmann/json.hpp>

#include "cli/audit/report.hpp"

namespace timsort::cli {
namespace {

using json = nlohmann::ordered_json;

json opening(const audit_subject& subject, std::optional<audit::verdict> answer, std::size_t depth,
             std::size_t upper_bound) {
  json report{{"format", 1}};
  if (subject.stack_grows) answer = audit::verdict::safe;
  if (answer) report["verdict"] = audit::verdict_name(*answer);
  report["depth"] = depth;
  report["upper_bound"] = upper_bound;
  if (subject.dialect) report["dialect"] = *subject.dialect;
  report["rule"] = audit::rule_name(subject.policy.rule);
  report["cutoff"] = subject.policy.cutoff;
  if (subject.capacity) report["capacity"] = audit::format_capacity(*subject.capacity);
  if (subject.stack_grows) report["capacity"] = "grows";
  return report;
}

json witness_json(const audit::witness& example) {
  return {{"length", example.length}, {"runs", example.runs}};
}

json or_null(std::optional<std::uint64_t> length) { return length ? json(*length) : json(); }

json band_json(const audit::band_audit& band) {
  return {{"min_length", band.lengths.first},
          {"max_length", band.lengths.last},
          {"slots", band.slots},
          {"depth", band.depth},
          {"upper_bound", band.upper_bound},
          {"verdict", audit::verdict_name(band.answer)},
          {"first_possible", or_null(band.first_possible)},
          {"certified_up_to", or_null(band.certified_up_to)}};
}

}  // namespace

std::string json_report(const audit_subject& subject, const audit::range_audit& result) {
  json report = opening(subject, result.answer, result.example.depth, result.upper_bound);
  report["certified"] = result.is_certified();
  if (result.answer) {
    report["certified_up_to"] = or_null(result.certified_up_to());
    for (const audit::band_audit& band : result.bands) report["bands"].push_back(band_json(band));
    report["safe_capacity"] = audit::format_capacity(result.safe_table);
  }
  report["witness"] = witness_json(result.example);
  return report.dump() + '\n';
}

std::string json_report(const audit_subject& subject, const audit::runs_audit& result) {
  json report = opening(subject, result.answer, result.played.depth, result.upper_bound);
  report["certified"] = false;
  report["length"] = result.length;
  report["deepest_stack"] = result.played.deepest_stack;
  report["stack"] = result.played.last_stack;
  report["broken"] = nullptr;
  if (const auto& broken = result.played.first_broken) {
    report["broken"] = {
        {"run", broken->after_run}, {"stack", broken->stack}, {"place", broken->place}};
  }
  report["witness"] = result.example ? witness_json(*result.example) : json();
  return report.dump() + '\n';
}

}  // namespace timsort::cli
