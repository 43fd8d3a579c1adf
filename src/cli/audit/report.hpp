// An audit's result, in words and in JSON.
#pragma once

#include <optional>
#include <string>

#include "audit/verdict.hpp"

namespace timsort::cli {

// The sort under audit.
struct audit_subject {
  std::optional<std::string> dialect;
  audit::policy policy;
  std::optional<audit::capacity_table> capacity;
  bool stack_grows = false;  // it has no capacity because the dialect's real ports have none
  bool certify = false;      // the proved checker was asked for
};

std::string text_report(const audit_subject& subject, const audit::range_audit& result);
std::string text_report(const audit_subject& subject, const audit::runs_audit& result);

std::string json_report(const audit_subject& subject, const audit::range_audit& result);
std::string json_report(const audit_subject& subject, const audit::runs_audit& result);

}  // namespace timsort::cli
