#include <fmt/format.h>

#include <algorithm>

#include "cli/check/report.hpp"
#include "oracle/text.hpp"

namespace timsort::cli {
namespace {

using oracle::counted;

constexpr std::size_t line_width = 100;

// Indents each line, and breaks the long ones at a space. What a port printed is left as it was.
std::string paragraph(std::string_view text) {
  constexpr std::string_view indent = "  ";
  constexpr std::size_t room = line_width - indent.size();
  std::string wrapped;
  while (!text.empty()) {
    std::size_t end = std::min(text.find('\n'), text.size());
    if (end > room && !text.starts_with("  |")) end = std::min(end, text.rfind(' ', room));
    wrapped.append(indent).append(text.substr(0, end)) += '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return wrapped;
}

std::string dialect_line(const oracle::check_result& result) {
  if (!result.dialects.empty()) return fmt::format("{}", fmt::join(result.dialects, ", "));
  return result.nearest.empty() ? "none" : "none; the nearest is " + result.nearest;
}

std::string knob_line(const oracle::profile& learned) {
  return fmt::format("rule {}, cutoff {}, minrun {}, galloping {}{}", learned.rule_name(),
                     learned.cutoff ? std::to_string(*learned.cutoff) : "unknown",
                     learned.minrun_name(), learned.gallop_name(),
                     learned.from_the_end ? ", from right to left" : "");
}

std::string summary_line(const report& checked) {
  const oracle::check_result& result = checked.result;
  const auto faults =
      static_cast<std::size_t>(std::ranges::count_if(result.findings, &oracle::finding::is_fault));
  std::string line = fmt::format("{}  {}, {}, {}", checked.passed() ? "pass" : "fail",
                                 counted(result.cases(), "case"), counted(faults, "fault"),
                                 counted(result.findings.size() - faults, "note"));
  if (checked.seed) line += fmt::format(", seed {}", *checked.seed);
  if (result.skipped() != 0) {
    line += fmt::format("; {} left out until this is fixed", counted(result.skipped(), "case"));
  }
  return line;
}

}  // namespace

std::string finding_text(const report& checked, const oracle::reported_finding& found) {
  std::string text = fmt::format("{}  {}  {}{}\n{}", severity_of(found), name_of(found.what),
                                 counted(found.input.keys.size(), "element"),
                                 checked.allowed.contains(found.what) ? "  (allowed)" : "",
                                 paragraph(found.message()));
  const std::string command = checked.replay_command(found);
  return command.empty() ? text : fmt::format("{}  Replay: {}\n", text, command);
}

std::string report_text(const report& checked) {
  std::string text;
  for (const oracle::reported_finding& found : checked.result.findings) {
    text += finding_text(checked, found) + '\n';
  }
  if (std::ranges::count_if(checked.result.findings, oracle::is_wrong_result,
                            &oracle::finding::what) > 1) {
    text +=
        "One bug can show in several of these ways. Fix the shortest case, and check again.\n\n";
  }
  // One case is too little to name a dialect by.
  if (checked.seed) {
    text += fmt::format("dialects  {}\nknobs     {}\n", dialect_line(checked.result),
                        knob_line(checked.result.learned));
  }
  return text + summary_line(checked) + '\n';
}

}  // namespace timsort::cli
