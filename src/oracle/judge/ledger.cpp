#include "oracle/judge/ledger.hpp"

#include <algorithm>

#include "oracle/judge/shrink.hpp"

namespace timsort::oracle {
namespace {

constexpr std::size_t cases_remembered = 8;

// Whether an earlier sort could have been the real cause.
bool may_depend_on_history(const finding& found) {
  return found.is_fault() && found.what != kind::stack_invariant && found.what != kind::drift &&
         found.what != kind::not_adaptive;
}

}  // namespace

std::optional<finding> ledger::examine(const sort_case& input) {
  if (recent_.size() > cases_remembered) recent_.pop_front();
  recent_.push_back(input);
  judge_.set_impatient(has(kind::hang));
  std::optional<finding> found = judge_.examine(input);
  judge_.set_impatient(false);
  // Impatience may add to the count of a known hang, and to nothing else.
  if (found && has(kind::hang) && found->symptom == "hang") found->what = kind::hang;
  return found;
}

reported_finding* ledger::same_cause(const finding& found) {
  const auto renamed = reported_as_.find(found.what);
  const kind what = renamed == reported_as_.end() ? found.what : renamed->second;
  for (reported_finding& known : findings_) {
    // An overflow on an ordinary input looks like any crash, but for its symptom.
    const bool overflow = what == kind::stack_overflow || known.what == kind::stack_overflow;
    const bool plain = is_wrong_result(what) || is_wrong_result(known.what);
    if (known.what == what || (overflow && plain && known.symptom == found.symptom)) return &known;
  }
  return nullptr;
}

kind ledger::enter(const finding& found, const std::string& case_name) {
  // A port that fails on good input will fail on bad, for the same reason.
  if (!found.is_fault() && found.what != kind::drift && has_wrong_result()) return found.what;
  reported_finding* known = same_cause(found);
  if (known == nullptr) {
    const finding established = establish(found);
    reported_as_[found.what] = established.what;
    known = same_cause(established);
    if (known == nullptr)
      return findings_.emplace_back(reported_finding{established, case_name}).what;
  }
  if (found.what == kind::stack_overflow && known->what == kind::crash) {
    // The controls have now shown what that crash was.
    static_cast<finding&>(*known) = establish(found);
    known->found_in = case_name;
  }
  known->failing_cases++;
  return known->what;
}

std::optional<finding> ledger::in_a_new_process(const sort_case& input, kind what) {
  port_.restart();
  std::optional<finding> found = judge_.examine(input);
  return found && found->what == what ? found : std::nullopt;
}

finding ledger::establish(const finding& found) {
  judge_.set_impatient(true);
  finding small = shrink(found, judge_);
  judge_.set_impatient(false);
  if (!may_depend_on_history(found) && small.symptom != "hang") return small;

  std::optional<finding> again = in_a_new_process(small.input, found.what);
  if (!again && small.input != found.input) again = in_a_new_process(found.input, found.what);
  for (const std::size_t earlier : {std::size_t{1}, cases_remembered}) {
    if (again || recent_.size() <= earlier || !found.input.between.empty()) break;
    sort_case after_others = found.input;
    after_others.between.assign(recent_.end() - 1 - static_cast<std::ptrdiff_t>(earlier),
                                recent_.end() - 1);
    for (sort_case& other : after_others.between) other.between.clear();
    again = in_a_new_process(after_others, kind::reentrancy);
  }
  if (again && again->what == kind::reentrancy) port_.restart();
  if (again) return *again;

  finding unrepeated = found;
  unrepeated.advice =
      "In a new process this case went right, so a replay may pass. Look for state that one sort "
      "leaves to the next, or memory that is read before it is written.";
  return unrepeated;
}

bool ledger::has(kind what) const {
  return std::ranges::any_of(findings_, [&](const finding& known) { return known.what == what; });
}

bool ledger::has_fault() const { return std::ranges::any_of(findings_, &finding::is_fault); }

bool ledger::has_wrong_result() const {
  return std::ranges::any_of(findings_, is_wrong_result, &finding::what);
}

std::vector<reported_finding> ledger::findings() const {
  std::vector<reported_finding> ordered = findings_;
  std::ranges::stable_partition(ordered, &finding::is_fault);
  return ordered;
}

}  // namespace timsort::oracle
