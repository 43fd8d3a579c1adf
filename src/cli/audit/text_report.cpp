#include <fmt/format.h>

#include <algorithm>

#include "cli/audit/report.hpp"
#include "cli/wording.hpp"

namespace timsort::cli {
namespace {

using audit::verdict;

constexpr std::size_t most_runs_shown = 12;

std::string subject_line(const audit_subject& subject) {
  std::string line = subject.dialect ? *subject.dialect + ": " : "";
  line +=
      fmt::format("{}, cutoff {}", audit::rule_phrase(subject.policy.rule), subject.policy.cutoff);
  if (subject.capacity) line += ", capacity " + audit::format_capacity(*subject.capacity);
  return line + '\n';
}

std::string range_phrase(audit::length_range lengths) {
  if (lengths.first == lengths.last) return with_commas(lengths.last);
  return fmt::format("{} to {}", with_commas(lengths.first), with_commas(lengths.last));
}

std::string inputs_phrase(audit::length_range lengths) {
  return fmt::format("{}{}", lengths.first == lengths.last ? "" : "up to ",
                     counted(lengths.last, "element"));
}

std::string witness_line(const audit::witness& example) {
  if (example.runs.empty()) return "";
  const std::span<const std::uint64_t> runs = example.runs;
  const bool is_cut = runs.size() > most_runs_shown;
  return fmt::format("  Witness: {} in {}: {}{}\n", counted(example.length, "element"),
                     counted(runs.size(), "run"), spaced(runs.first(is_cut ? 6 : runs.size())),
                     is_cut ? " ... (--emit FILE writes it)" : "");
}

// The last column or two of the table of bands.
std::string verdict_cells(const audit_subject& subject, std::string_view answer,
                          std::string_view certified) {
  return subject.certify ? fmt::format("{:<8}  {}", answer, certified) : std::string(answer);
}

std::string certified_part(const audit::band_audit& band) {
  if (!band.certified_up_to) return "none";
  if (band.certified_up_to == band.lengths.last) return "all";
  return "up to " + with_commas(*band.certified_up_to);
}

std::string band_table(const audit_subject& subject, const std::vector<audit::band_audit>& bands) {
  const std::size_t width = std::max<std::size_t>(7, range_phrase(bands.back().lengths).size());
  constexpr std::string_view row = "  {:<{}}  {:>5}  {:>7}  {:>5}  {}\n";
  std::string table = fmt::format(row, "lengths", width, "slots", "deepest", "bound",
                                  verdict_cells(subject, "verdict", "certified"));
  for (const audit::band_audit& band : bands) {
    table += fmt::format(
        row, range_phrase(band.lengths), width, band.slots, band.depth, band.upper_bound,
        verdict_cells(subject, audit::verdict_name(band.answer), certified_part(band)));
  }
  return table;
}

std::string depth_lines(const audit::range_audit& result) {
  const std::size_t depth = result.example.depth;
  const std::string inputs = inputs_phrase(result.lengths);
  if (depth == result.upper_bound) {
    return fmt::format("  The deepest stack for {} has exactly {}.\n", inputs,
                       counted(depth, "run"));
  }
  return fmt::format("  The deepest stack found for {} has {}, and none has more than {}.\n",
                     inputs, counted(depth, "run"), result.upper_bound);
}

std::string overflow_lines(const audit::range_audit& result) {
  const audit::band_audit& band = result.deciding_band();
  std::string lines = fmt::format("  An input of {} needs {}, and has {}.\n",
                                  counted(result.example.length, "element"),
                                  counted(result.example.depth, "slot"), band.slots);
  if (result.lengths.first == result.lengths.last) return lines;
  lines += fmt::format("  The first band that fails is {}. ", range_phrase(band.lengths));
  if (band.first_possible == result.example.length) {
    return lines + "No shorter input in it overflows.\n";
  }
  return lines +
         fmt::format("No input in it overflows below {}.\n", with_commas(*band.first_possible));
}

std::string unknown_lines(const audit::range_audit& result) {
  const audit::band_audit& band = result.deciding_band();
  return fmt::format(
      "  For lengths of {}, no input was found that needs more than the {},\n"
      "  but the bound is {}. One of {} or more might overflow.\n",
      range_phrase(band.lengths), counted(band.slots, "slot"), band.upper_bound,
      counted(*band.first_possible, "element"));
}

std::string remedy_lines(const audit_subject& subject, const audit::range_audit& result) {
  std::string lines =
      fmt::format("  A capacity that is safe for {}: {}\n", inputs_phrase(result.lengths),
                  audit::format_capacity(result.safe_table));
  if (subject.policy.rule == TIMSORT_RULE_THREE) {
    lines += "  The better fix is the four-run rule: also merge when W <= X + Y (R11).\n";
  }
  return lines;
}

std::string certificate_lines(const audit_subject& subject, const audit::range_audit& result) {
  if (!result.answer) return "  Not certified: there is no capacity to confirm.\n";
  const std::optional<std::uint64_t> reached = result.certified_up_to();
  const std::string confirmed = reached
                                    ? fmt::format("confirms that no input of {} overflows",
                                                  inputs_phrase({result.lengths.first, *reached}))
                                    : "confirms none of the shortest lengths";
  if (result.is_certified()) return fmt::format("  Certified: the proved checker {}.\n", confirmed);
  if (result.answer != verdict::safe) return fmt::format("  The proved checker {}.\n", confirmed);
  return fmt::format(
      "  Not certified: the proved checker {}.\n  The rest is argued on paper, since {}.\n",
      confirmed,
      subject.policy.rule == TIMSORT_RULE_THREE ? "its tables are too loose"
                                                : "the kernel's contract asks for more slots");
}

std::string heading(const audit_subject& subject, std::optional<verdict> answer,
                    std::size_t depth) {
  if (subject.stack_grows) {
    return "safe  " + subject_line(subject) +
           "  The stack grows as needed, so it cannot overflow.\n";
  }
  if (answer) return fmt::format("{}  {}", audit::verdict_name(*answer), subject_line(subject));
  return fmt::format("depth {}  {}", depth, subject_line(subject));
}

std::string short_run_lines(const audit_subject& subject, const audit::runs_audit& result) {
  std::string lines = fmt::format(
      "  Run {} is below minrun, which is {} here, so a real sort would extend it (R4, R5).\n",
      *result.short_run + 1, audit::ample_run(subject.policy, result.length));
  if (!result.example) return lines + "  The runs were played as given.\n";
  return lines +
         fmt::format("  The runs were played as given. Multiplied by {}, they are a real input.\n",
                     result.example->length / result.length);
}

std::string fit_line(const audit::runs_audit& result) {
  if (result.answer == verdict::unknown) {
    return "  As given they overflow, but no real input was found that does.\n";
  }
  const std::string slots = counted(*result.slots, "slot");
  if (result.answer == verdict::overflow) return fmt::format("  The stack has only {}.\n", slots);
  return fmt::format("  They fit in the {}. This says nothing of other inputs.\n", slots);
}

}  // namespace

std::string text_report(const audit_subject& subject, const audit::range_audit& result) {
  std::string report = heading(subject, result.answer, result.example.depth);
  if (result.answer == verdict::overflow) {
    report += overflow_lines(result);
  } else {
    report += result.answer == verdict::unknown ? unknown_lines(result) : depth_lines(result);
  }
  if (subject.certify) report += certificate_lines(subject, result);
  report += witness_line(result.example);
  if (result.answer > verdict::safe) report += remedy_lines(subject, result);
  if (!result.bands.empty()) report += '\n' + band_table(subject, result.bands);
  return report;
}

std::string text_report(const audit_subject& subject, const audit::runs_audit& result) {
  const audit::playback& played = result.played;
  std::string report = heading(subject, result.answer, played.depth);
  report +=
      fmt::format("  These runs, {} in all, reach depth {}: {}\n",
                  counted(result.length, "element"), played.depth, spaced(played.deepest_stack));
  report += fmt::format("  Before the final collapse the stack is {}\n", spaced(played.last_stack));
  if (const auto& broken = played.first_broken) {
    report += fmt::format("  After run {} the stack was {}, but {} (R9).\n", broken->after_run + 1,
                          spaced(broken->stack), broken_invariant(broken->stack, broken->place));
  }
  if (result.short_run) report += short_run_lines(subject, result);
  if (result.answer) report += fit_line(result);
  if (subject.certify)
    report += "  Not certified: the checker is for lengths, not for one input.\n";
  return report;
}

}  // namespace timsort::cli
