#include "oracle/diagnose/diagnosis.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "oracle/diagnose/advice.hpp"
#include "oracle/diagnose/carried_state.hpp"
#include "oracle/diagnose/controls.hpp"
#include "oracle/run/observe.hpp"

namespace timsort::oracle {
namespace {

// How many of a group's cases get controls of their own. More than the first are needed only if an
// allowed fault explains that one, or if a deep case fails by its ending.
constexpr std::size_t most_members = 32;
constexpr std::size_t most_endings_tried = 3;

// Beyond this, a port's errors are taken to differ only in their words.
constexpr std::size_t most_groups_of_a_kind = 8;

constexpr const char* unrepeated_advice =
    "In a new process this case went right, so a replay may pass. Look for state that one sort "
    "leaves to the next, or memory that is read before it is written.";

// A failed sort may leave the port in any state.
std::optional<failure> wrong_result_of(port& subject, const sort_case& input,
                                       const profile& learned) {
  const judgement verdict = judge(input, observe(subject, input, learned), learned);
  if (!verdict.wrong_result()) return std::nullopt;
  subject.restart();
  return *verdict.wrong_result();
}

// A time just over the limit beside one just under it shows no cause. So a silence is blamed on a
// case's setting only if it lasts far longer.
bool is_only_slow(port& subject, const failing_case& failed, const profile& learned) {
  if (failed.seen.sign != symptom(kind::hang, true)) return false;
  subject.restart();
  const observation seen = observe(subject, failed.input, learned, {silence_limit::ample});
  return !(seen.second ? *seen.second : seen.first).result.lost();
}

// Whether the failure is only that a second sort made other calls, and the first is not the cause.
bool varies_by_chance(port& subject, const failing_case& failed, const profile& learned) {
  return failed.seen.sign.what == kind::reentrancy &&
         !carries_state(subject, failed.input, learned);
}

// The same case, with other sorts between a first time and a second.
std::optional<failing_case> after_earlier_sorts(port& subject, const sort_case& input,
                                                const std::vector<sort_case>& earlier,
                                                const profile& learned) {
  for (const std::size_t count : std::set<std::size_t>{1, earlier.size()}) {
    if (earlier.empty() || !input.between.empty()) break;
    sort_case repeated = input;
    repeated.keys = keys_of(input);
    repeated.between.assign(earlier.end() - static_cast<std::ptrdiff_t>(count), earlier.end());
    for (sort_case& other : repeated.between) other.between.clear();
    subject.restart();
    const judgement verdict = judge(repeated, observe(subject, repeated, learned), learned);
    if (!verdict.wrong_result() || verdict.first_of_two_failed) continue;
    const failing_case failed{repeated, *verdict.wrong_result()};
    if (!is_only_slow(subject, failed, learned)) return failed;
  }
  return std::nullopt;
}

}  // namespace

kind diagnosis::suspect::what() const {
  return established ? established->what : kind_of(blamed, seen.sign);
}

void diagnosis::add(const std::string& case_name, const sort_case& input, const failure& seen,
                    const history& earlier) {
  const setting suspected = setting_of(input, seen);
  std::size_t of_its_kind = 0;
  auto alike = std::ranges::find_if(groups_, [&](const group& known) {
    if (known.suspected != suspected || known.sign.what != seen.sign.what) return false;
    return known.sign == seen.sign || ++of_its_kind == most_groups_of_a_kind;
  });
  if (alike == groups_.end()) {
    alike = groups_.insert(alike, group{suspected, seen.sign, {}, {}, 0, {}});
    has_work_ = true;
  }
  alike->size++;
  alike->families.insert(case_name.substr(0, case_name.find('/')));
  if (alike->members.size() == (suspected == setting::plain ? 1 : most_members)) return;

  suspect member{{input, seen}, case_name, {}};
  if (earlier && alike->members.empty()) member.earlier = earlier();
  // Until the controls have run, only what the comparator did to the port is taken into account.
  const bool misled = suspected == setting::lying || suspected == setting::throwing;
  member.blamed = misled || suspected == setting::repeat ? suspected : setting::plain;
  if (alike->members.empty()) alike->suspects = {member};
  alike->members.push_back(std::move(member));
}

std::optional<failing_case> diagnosis::failing_control(const suspect& doubted,
                                                       port& subject) const {
  for (sort_case& control :
       controls_for(doubted.blamed, doubted.input, learned_, options_.max_length)) {
    if (std::optional<failure> found = wrong_result_of(subject, control, learned_)) {
      return failing_case{std::move(control), std::move(*found)};
    }
  }
  return std::nullopt;
}

bool diagnosis::fails_by_its_ending(const suspect& doubted, port& subject) const {
  const auto test = ending_test_for(doubted.input, learned_, options_.max_length);
  return test && !wrong_result_of(subject, test->other_ending, learned_) &&
         wrong_result_of(subject, test->same_ending, learned_);
}

void diagnosis::explain(group& alike, port& subject) const {
  std::vector<suspect> suspects;
  std::size_t endings = 0;
  for (suspect next : alike.members) {
    if (varies_by_chance(subject, next, learned_)) continue;
    next.blamed = alike.suspected;
    bool go_on = false;
    if (std::optional<failing_case> control = failing_control(next, subject)) {
      go_on =
          options_.allowed.contains(control->seen.sign.what) && !control->seen.sign.lost_process;
      next = {std::move(*control), next.found_in, {}, setting::plain, true};
    } else if (next.blamed == setting::deep && fails_by_its_ending(next, subject)) {
      go_on = ++endings < most_endings_tried;
      next.blamed = setting::plain;
    }
    if (suspects.empty() || next.what() != suspects.back().what())
      suspects.push_back(std::move(next));
    if (!go_on) break;
  }
  alike.suspects = std::move(suspects);
  alike.explained = true;
}

// Advice on a plain failure needs its calls, so the case is run once more.
finding diagnosis::named(setting blamed, const failing_case& failed, port& subject) const {
  finding found = blame(blamed, failed.input, failed.seen, learned_);
  if (blamed != setting::plain || !is_wrong_result(found.what) || failed.seen.sign.lost_process ||
      !found.advice.empty() || !lists_keys(failed.input) || subject.features().numbers) {
    return found;
  }
  const observation seen = observe(subject, failed.input, learned_);
  const judgement verdict = judge(failed.input, seen, learned_);
  if (verdict.wrong_result() && verdict.wrong_result()->sign.what == found.what) {
    found.advice = advice_on_result(found.what, failed.input.keys, seen.first, learned_);
  }
  return found;
}

void diagnosis::establish(suspect& chosen, port& subject) const {
  // A note must not become a fault.
  if (chosen.blamed != setting::plain && facts_of(chosen.what()).breaks &&
      is_only_slow(subject, chosen, learned_)) {
    chosen.blamed = setting::plain;
  }
  // Deep stacks are sent shortest first, so the first to overflow is already as small as any.
  suspect small = chosen;
  if (chosen.blamed != setting::deep) {
    subject.restart();
    static_cast<failing_case&>(small) = shrink(subject, chosen, learned_, options_.shrinking);
  }
  // Calls speak for themselves. A wrong result may be the doing of an earlier sort.
  const bool is_note = !facts_of(chosen.what()).breaks;
  const bool doubtful = is_note ? small.seen.sign.lost_process
                                : chosen.gravity() > 0 || chosen.what() == kind::reentrancy;
  if (doubtful) subject.restart();
  if (small.input != chosen.input &&
      (failing_control(small, subject) || varies_by_chance(subject, small, learned_))) {
    small = chosen;
  }
  if (!doubtful) {
    chosen.established = blame(chosen.blamed, small.input, small.seen, learned_);
    return;
  }

  subject.set_terse(false);
  for (const sort_case* input : {&small.input, &chosen.input}) {
    if (input == &chosen.input && small.input == chosen.input) break;
    if (small.blamed != setting::plain || input == &chosen.input) subject.restart();
    if (std::optional<failure> again = recurrence(subject, *input, chosen, learned_)) {
      chosen.established = named(chosen.blamed, {*input, std::move(*again)}, subject);
      return;
    }
  }
  if (const auto repeated = after_earlier_sorts(subject, chosen.input, chosen.earlier, learned_)) {
    chosen.established = blame(setting::repeat, repeated->input, repeated->seen, learned_);
    return;
  }
  chosen.established = blame(chosen.blamed, chosen.input, chosen.seen, learned_);
  chosen.established->advice = unrepeated_advice;
}

void diagnosis::run(port& subject) {
  has_work_ = false;
  subject.restart();
  for (group& alike : groups_) {
    if (!alike.explained && alike.suspected != setting::plain) explain(alike, subject);
  }
  // Establishing a suspect can change its kind, and so give another its turn.
  for (bool changed = true; std::exchange(changed, false);) {
    for (const choice& best : choose()) {
      suspect& chosen = groups_[best.group_index].suspects[best.suspect_index];
      if (chosen.established || options_.known.contains(best.what)) continue;
      establish(chosen, subject);
      subject.set_terse(true);
      changed = true;
    }
  }
}

// An overflow on an ordinary input looks like any crash, but for its symptom and its depth.
bool diagnosis::is_an_overflow_too(const suspect& other) const {
  if (other.blamed != setting::plain || other.gravity() == 0) return false;
  for (const group& alike : groups_) {
    for (const suspect& known : alike.suspects) {
      // A port that collapses late can go one deeper than is reckoned.
      if (known.what() == kind::stack_overflow && known.seen.sign == other.seen.sign &&
          likely_depth(other.input, learned_) + 1 >= likely_depth(known.input, learned_)) {
        return true;
      }
    }
  }
  return false;
}

// For each kind the gravest suspect. Of equals, a case before a control, and then the first found.
std::vector<diagnosis::choice> diagnosis::choose() const {
  const auto merit = [&](std::size_t group_index, std::size_t suspect_index) {
    const suspect& one = groups_[group_index].suspects[suspect_index];
    return std::tuple(!is_an_overflow_too(one), one.gravity(),
                      one.seen.sign.lost_process && one.blamed != setting::plain, !one.is_control);
  };
  std::vector<choice> chosen;
  for (std::size_t g = 0; g < groups_.size(); g++) {
    for (std::size_t s = 0; s < groups_[g].suspects.size(); s++) {
      const suspect& one = groups_[g].suspects[s];
      const kind what = is_an_overflow_too(one) ? kind::stack_overflow : one.what();
      auto best = std::ranges::find(chosen, what, &choice::what);
      if (best == chosen.end()) best = chosen.insert(best, {what, g, s, 0, {}});
      if (merit(g, s) > merit(best->group_index, best->suspect_index)) {
        best->group_index = g;
        best->suspect_index = s;
      }
      best->failing_cases += s == 0 ? groups_[g].size : 1;
      best->families.insert(groups_[g].families.begin(), groups_[g].families.end());
    }
  }
  // A port that fails on good input will fail on bad, for the same reason.
  const bool fails_on_good_input = std::ranges::any_of(chosen, [&](const choice& one) {
    return is_wrong_result(one.what) && one.what != kind::range &&
           !options_.allowed.contains(one.what);
  });
  std::erase_if(
      chosen, [&](const choice& one) { return fails_on_good_input && !facts_of(one.what).breaks; });
  return chosen;
}

std::vector<reported_finding> diagnosis::findings() const {
  std::vector<reported_finding> all;
  for (const choice& best : choose()) {
    const suspect& one = groups_[best.group_index].suspects[best.suspect_index];
    all.push_back(
        {one.established ? *one.established : blame(one.blamed, one.input, one.seen, learned_),
         one.found_in, best.failing_cases, best.families});
  }
  std::ranges::stable_partition(all, &finding::is_fault);
  return all;
}

}  // namespace timsort::oracle
