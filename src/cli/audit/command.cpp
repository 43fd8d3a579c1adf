#include "cli/audit/command.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "audit/count.hpp"
#include "cli/audit/emit.hpp"
#include "cli/audit/report.hpp"
#include "cli/files/input.hpp"
#include "cli/files/output.hpp"
#include "cli/files/saved_case.hpp"

namespace timsort::cli {
namespace {

constexpr std::uint64_t default_max_length = 2147483647;

timsort_rule rule_named(std::string_view name) {
  for (const timsort_rule rule : {TIMSORT_RULE_THREE, TIMSORT_RULE_FOUR, TIMSORT_RULE_POWER}) {
    if (name == audit::rule_name(rule)) return rule;
  }
  throw std::invalid_argument(
      fmt::format("--rule must be three, four or power, and is '{}'", name));
}

// A dialect gives the starting values, and the other options replace them.
audit_subject subject_of(const audit_request& request) {
  if (!request.dialect && !request.rule) {
    throw std::invalid_argument("say which sort to audit, with --rule or --dialect");
  }
  audit_subject subject;
  subject.dialect = request.dialect;
  if (request.dialect) {
    const dialect& named = dialect_named(*request.dialect);
    subject.policy = audit::policy_of(named);
    subject.capacity = audit::capacity_of(named);
  }
  if (request.rule) subject.policy.rule = rule_named(*request.rule);
  if (request.cutoff) subject.policy.cutoff = audit::parse_count(*request.cutoff, "--cutoff");
  if (request.capacity) subject.capacity = audit::parse_capacity(*request.capacity);
  subject.stack_grows = request.dialect && !subject.capacity;
  subject.certify = request.certify;
  return subject;
}

audit::length_range lengths_of(const audit_request& request) {
  if (request.length) {
    const std::uint64_t length = audit::parse_count(*request.length, "--length");
    return {length, length};
  }
  if (!request.capacity && !request.dialect) {
    throw std::invalid_argument("say what to audit, with --length, --capacity or --runs");
  }
  if (!request.max_length) return {0, default_max_length};
  return {0, audit::parse_count(*request.max_length, "--max-length")};
}

// The report comes first, so that it is not lost if the witness cannot be written.
template <class Result>
exit_status finish(const audit_request& request, const audit_subject& subject,
                   const Result& result) {
  fmt::print(request.emit == "-" ? stderr : stdout, "{}",
             request.json ? json_report(subject, result) : text_report(subject, result));
  if (request.emit) {
    std::fflush(stdout);
    const std::optional<audit::witness>& example = result.example;
    if (!example) throw std::invalid_argument("there is no witness to write");
    emit_witness(*example, *request.emit, request.emit_as);
  }
  if (result.answer == audit::verdict::overflow) return exit_status::fault;
  return result.answer == audit::verdict::unknown ? exit_status::undecided : exit_status::ok;
}

}  // namespace

exit_status run_audit(const audit_request& request) {
  if (request.emit == "-" && request.json) {
    throw std::invalid_argument("--emit - takes standard output, which --json needs too");
  }
  if (request.emit) require_replaceable(*request.emit, output_kind::witness);
  const audit_subject subject = subject_of(request);
  if (!request.runs) {
    auto result = audit::audit_lengths(subject.policy, lengths_of(request), subject.capacity);
    if (request.certify) audit::certify(subject.policy, result);
    return finish(request, subject, result);
  }
  if (request.emit) require_different_files(*request.runs, *request.emit);
  const run_file file = parse_file(*request.runs, [&](std::string bytes) {
    return parse_runs(std::move(bytes), request.column);
  });
  return finish(request, subject, audit::audit_runs(subject.policy, file.runs, subject.capacity));
}

}  // namespace timsort::cli
