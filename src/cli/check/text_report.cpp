#include <fmt/format.h>
#include <fmt/ranges.h>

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

// A line of the table under the findings. The text may be the user's, and of several lines.
std::string labelled(std::string_view label, std::string_view text) {
  std::string line = fmt::format("{:<10}", label);
  const std::string next_line = '\n' + std::string(line.size(), ' ');
  for (const char letter : oracle::printable(text)) {
    line += letter == '\n' ? next_line : std::string(1, letter);
  }
  return line + '\n';
}

// What was judged, and what of the user's program was not.
std::string binding_lines(const report& checked) {
  const oracle::bound_port& bound = checked.bound;
  std::string text;
  if (!checked.call(0).empty()) text += labelled("call", checked.call(0));
  for (std::size_t k = 1; k < checked.result.calls.size(); k++) {
    const oracle::call_summary& done = checked.result.calls[k];
    text += labelled("also", fmt::format("{}  ({}{})", checked.call(k), counted(done.cases, "case"),
                                         done.numbers ? ", results only" : ""));
  }
  if (!bound.left_alone.empty()) {
    text += labelled("untried", fmt::format("{}", fmt::join(bound.left_alone, "; ")));
  }
  if (!bound.why_numbers.empty()) text += labelled("numbers", bound.why_numbers);
  for (const oracle::skipped_statement& one : bound.skipped) {
    text += labelled("skipped", fmt::format("{}:{}: {}", one.file, one.line, one.reason));
  }
  if (const auto& ignored = checked.result.adapter_ignores; !ignored.empty()) {
    text += labelled("adapter", fmt::format("It ignores {}. Cases that need these were not sent.",
                                            fmt::join(ignored, "; ")));
  }
  if (!bound.why_no_sanitizers.empty()) {
    text += labelled("without",
                     fmt::format("sanitizers: {}.\nA read or write out of bounds may go unseen.",
                                 bound.why_no_sanitizers));
  }
  if (!bound.other_sources.empty()) {
    text += labelled("with", fmt::format("{}", fmt::join(bound.other_sources, ", ")));
  }
  return text;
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

template <class Test>
std::string properties_that(const oracle::check_result& result, Test applies) {
  std::vector<std::string_view> names;
  for (const oracle::property_result& weighed : result.properties) {
    if (applies(weighed)) names.push_back(name_of(weighed.what));
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string held_line(const oracle::check_result& result) {
  const std::string held = properties_that(
      result, [](const auto& weighed) { return weighed.status == oracle::standing::held; });
  if (held.empty()) return "";
  const char* meaning = held.starts_with("result, stability")
                            ? ". It sorted rightly, and is stable."
                        : held.starts_with("result") ? ". It sorted rightly."
                                                     : "";
  return labelled("held", held + meaning);
}

// What the user left out needs no explaining.
std::string unjudged_lines(const oracle::check_result& result) {
  std::set<std::string> told;
  std::string text;
  for (const oracle::property_result& weighed : result.properties) {
    if (weighed.status != oracle::standing::not_judged || weighed.by_selection ||
        !told.insert(weighed.reason).second) {
      continue;
    }
    const std::string names = properties_that(result, [&](const auto& other) {
      return other.reason == weighed.reason && !other.by_selection;
    });
    text += labelled(weighed.is_partly_judged() ? "partly" : "unjudged",
                     fmt::format("{}. {}", names, weighed.reason));
  }
  return text;
}

std::string summary_line(const report& checked) {
  const oracle::check_result& result = checked.result;
  const auto faults =
      static_cast<std::size_t>(std::ranges::count_if(result.findings, &oracle::finding::is_fault));
  std::string line =
      fmt::format("{}  {}, {}, {}", name_of(checked.verdict()), counted(result.cases(), "case"),
                  counted(faults, "fault"), counted(result.findings.size() - faults, "note"));
  if (checked.seed) line += fmt::format(", seed {}", *checked.seed);
  if (result.skipped() != 0) {
    line += "; " + left_out_text(result.families);
  } else if (!result.ended_by.empty()) {
    line += fmt::format("; {}", reason_for(oracle::gap::cut_short));
  }
  for (const bool partly : {true, false}) {
    const std::string names = properties_that(result, [&](const auto& weighed) {
      return weighed.status == oracle::standing::not_judged && weighed.is_partly_judged() == partly;
    });
    if (!names.empty()) line += (partly ? "; judged in part: " : "; not judged: ") + names;
  }
  return line;
}

}  // namespace

std::string finding_text(const report& checked, const oracle::reported_finding& found) {
  std::string text = fmt::format("{}  {}  {}{}\n{}", severity_of(found), name_of(found.what),
                                 counted(length_of(found.input), "element"),
                                 checked.allowed.contains(found.what) ? "  (allowed)" : "",
                                 paragraph(found.message()));
  if (checked.bound.bindings.size() > 1) {
    text += fmt::format("  Call: {}\n", oracle::printable(checked.call(found.call)));
  }
  if (const std::string command = checked.replay_command(found); !command.empty()) {
    text += fmt::format("  Replay: {}\n", command);
  }
  if (const std::string command = checked.overflow_command(found); !command.empty()) {
    text += fmt::format("{}  Try it: {}\n", paragraph(checked.result.risk->text), command);
  }
  return text;
}

std::string text_report(const report& checked) {
  std::string text;
  for (const oracle::reported_finding& found : checked.result.findings) {
    text += finding_text(checked, found) + '\n';
  }
  if (std::ranges::count_if(checked.result.findings, oracle::is_wrong_result,
                            &oracle::finding::what) > 1) {
    text +=
        "One bug can show in several of these ways. Fix the shortest case, and check again.\n\n";
  }
  text += binding_lines(checked);
  // One case is too little to name a dialect by.
  const oracle::profile& learned = checked.result.learned;
  if (checked.seed) {
    if (!learned.description().empty())
      text += fmt::format("design    {}\n", learned.description());
    if (learned.has_knobs() || !checked.result.dialects.empty()) {
      text += fmt::format("dialects  {}\nknobs     {}\n", dialect_line(checked.result),
                          knob_line(learned));
    }
    if (checked.verdict() != check_verdict::fail) text += held_line(checked.result);
  }
  if (const auto needless = checked.needless_allows(); !needless.empty()) {
    text += labelled("allow", fmt::format("--allow {} was not needed: there is no such finding.",
                                          fmt::join(needless, ",")));
  }
  return text + unjudged_lines(checked.result) + summary_line(checked) + '\n';
}

}  // namespace timsort::cli
