#include "oracle/tally.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

std::string why_no_stack(const profile& learned, bool in_doubt) {
  if (in_doubt) return "At times its stack seemed to break the invariants, but never for long.";
  if (!learned.breaking_runs.empty()) {
    return "Its merges are those of a rule that breaks the invariants, but no case that was run "
           "shows a break.";
  }
  if (learned.rule || learned.shows_its_stack) return "";
  if (learned.merges_at_once) return "It keeps no stack of runs.";
  if (learned.tests_invariant)
    return "No known rule explains its merges, though no break was seen.";
  if (learned.built_as == design::natural_merge) return "No known rule explains its merges.";
  if (learned.built_as == design::timsort)
    return "The probe that tells the rules apart was too long for it, or went wrong.";
  if (learned.built_as != design::unknown) return "It is not a timsort.";
  return "Its merges could not be read from its calls, or no known rule explains them.";
}

property_result with_gaps(property what, std::size_t cases,
                          const std::map<gap, std::size_t>& left_out) {
  property_result weighed{what};
  weighed.cases = cases;
  std::vector<std::string_view> reasons;
  for (const auto& [why, count] : left_out) {
    weighed.cases_left_out += count;
    reasons.push_back(reason_for(why));
  }
  weighed.reason = fmt::format(
      "{}: {}.",
      cases == 0 ? "Cases were left out"
                 : fmt::format("{} of {} were judged, and {} left out", with_commas(cases),
                               counted(cases + weighed.cases_left_out, "case"),
                               with_commas(weighed.cases_left_out)),
      fmt::join(reasons, ", and "));
  return weighed;
}

}  // namespace

std::string_view name_of(property what) { return property_names[static_cast<std::size_t>(what)]; }

std::string_view name_of(standing status) {
  return status == standing::held ? "held" : status == standing::broken ? "broken" : "not-judged";
}

std::string_view reason_for(gap why) {
  switch (why) {
    case gap::too_slow:
      return "the port proved too slow";
    case gap::keeps_dying:
      return "the port kept dying or hanging";
    case gap::no_memory:
      return "the port ran out of memory";
    case gap::already_failed:
      return "the port had already failed";
    case gap::cut_short:
      break;
  }
  return "the check ended early";
}

std::size_t family_result::skipped() const {
  std::size_t total = 0;
  for (const auto& [why, count] : left_out) total += count;
  return total;
}

family_result& tally::add_family(std::string_view name) {
  const auto known = std::ranges::find(families_, name, &family_result::name);
  return known != families_.end() ? *known
                                  : families_.emplace_back(family_result{std::string(name)});
}

void tally::add(const family& group, const case_record& record) {
  family_result& counts = add_family(group.name);
  const judgement& verdict = record.verdict;
  (verdict.left_out ? counts.left_out[*verdict.left_out] : counts.cases)++;
  counts.seconds += record.seconds;
  saw_threads_ |= verdict.in_threads;
  doubts_stack_ |= verdict.doubts_stack;

  if (group.counts_for == worth::notes && verdict.left_out) return;
  for (std::size_t k = 0; k < property_names.size(); k++) {
    const auto what = static_cast<property>(k);
    const bool aimed_at =
        what == property::result || what == property::stability || what == group.tests;
    // A single case that the user brought counts for whatever it shows.
    if (!aimed_at && group.generate != nullptr) continue;
    evidence& so_far = evidence_[k];
    so_far.selected |= aimed_at;
    so_far.judged |= verdict.judged.contains(what);
    if (aimed_at) (verdict.left_out ? so_far.left_out[*verdict.left_out] : so_far.cases)++;
  }
}

void tally::absorb(const tally& other) {
  for (const family_result& more : other.families_) {
    family_result& counts = add_family(more.name);
    counts.cases += more.cases;
    counts.seconds += more.seconds;
    for (const auto& [why, count] : more.left_out) counts.left_out[why] += count;
  }
  for (std::size_t k = 0; k < evidence_.size(); k++) {
    evidence_[k].cases += other.evidence_[k].cases;
    for (const auto& [why, count] : other.evidence_[k].left_out)
      evidence_[k].left_out[why] += count;
  }
}

std::size_t tally::cases() const {
  std::size_t total = 0;
  for (const family_result& group : families_) total += group.cases;
  return total;
}

bool tally::has_judged(property what) const {
  return evidence_[static_cast<std::size_t>(what)].judged;
}

property_result tally::weigh(property what, const check_scope& scope) const {
  const evidence& seen = evidence_[static_cast<std::size_t>(what)];
  const auto unjudged = [&](std::string reason, bool by_selection = false) {
    return property_result{what, standing::not_judged, std::move(reason), by_selection};
  };
  if (saw_threads_ && what != property::result && what != property::stability) {
    return unjudged("The port compares in several threads, so only its results were seen.");
  }
  if (what == property::dialect) {
    return scope.saw_calls ? property_result{what, standing::held} : unjudged("No call was seen.");
  }
  if (scope.features.numbers && what != property::result) {
    return unjudged("The port was given plain numbers, so only its results were seen.");
  }
  if (!seen.selected && !seen.judged) {
    return unjudged(scope.partial ? "No case that tests it was selected."
                                  : "No case that tests it is within --max-length.",
                    scope.partial);
  }
  if (what == property::reentrancy && !scope.features.nests) {
    return unjudged("The adapter does not follow the script, so no sort ran inside another.");
  }
  if (!seen.left_out.empty()) return with_gaps(what, seen.judged ? seen.cases : 0, seen.left_out);
  const std::string no_stack =
      what == property::stack ? why_no_stack(scope.learned, doubts_stack_) : "";
  if (!no_stack.empty()) return unjudged(no_stack, scope.partial && scope.learned.rule);
  if (seen.judged) return {what, standing::held};
  return unjudged("None of the cases that went right could show it.", scope.partial);
}

std::vector<property_result> tally::properties(const std::vector<reported_finding>& findings,
                                               const check_scope& scope) const {
  std::vector<property_result> all;
  for (std::size_t k = 0; k < property_names.size(); k++) {
    const auto what = static_cast<property>(k);
    if (what == property::dialect && !scope.expects_dialect) continue;
    const bool broken = std::ranges::any_of(findings, [&](const finding& found) {
      return found.is_fault() && facts_of(found.what).breaks == what;
    });
    all.push_back(broken ? property_result{what, standing::broken} : weigh(what, scope));
  }
  return all;
}

}  // namespace timsort::oracle
