#include "oracle/run/lane.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "oracle/judge/cost.hpp"
#include "oracle/judge/results.hpp"

namespace timsort::oracle {
namespace {

// For each lane. A new process costs up to a fifth of a second, and a hang the whole timeout. A
// family's cases are alike, so there it is enough to see a few losses; a hang counts for them all.
constexpr std::size_t most_losses_in_a_family = 4;
constexpr std::size_t most_deaths = 16;
constexpr std::size_t most_hangs = 4;

// For each lane: a few seconds' worth, in sorts that went far over their bound.
constexpr std::uint64_t most_wasted_in_a_lane = std::uint64_t{1} << 23;

// For each lane: sorts over their bound that make so many calls in all show a quadratic port.
constexpr std::uint64_t calls_of_a_quadratic_port = std::uint64_t{1} << 20;

// The longest input that a quadratic port is still given. Nineteen in twenty cases are within the
// first. The second is for one that has failed, and still takes a few merges at any usual cutoff.
constexpr std::size_t longest_when_quadratic = 1100;
constexpr std::size_t longest_when_failed_too = 256;

// A case whose comparator sorts too is as costly as one that is this many times as long.
constexpr std::size_t weight_of_nesting = 4;

}  // namespace

std::optional<gap> endurance::rules_out(const planned_case& next) const {
  if (is_spent() || (next.group == group_ && losses_in_group_ >= most_losses_in_a_family)) {
    return gap::keeps_dying;
  }
  const std::size_t length = length_of(next.input);
  if (length > longest_) return beyond_longest_;
  // Diagnosis drops the notes on such a port.
  if (missorts_ && next.group->counts_for == worth::notes) return gap::already_failed;
  const bool is_spared = has_failed_ && next.group->counts_for != worth::each_case;
  const std::size_t weight = next.input.comparator.nest_every != 0 ? weight_of_nesting : 1;
  const bool is_long =
      is_spared ? length * weight > longest_when_failed_too : length > longest_when_quadratic;
  if (is_quadratic_ && is_long) return gap::too_slow;
  return std::nullopt;
}

bool endurance::is_spent() const { return deaths_ >= most_deaths || hangs_ >= most_hangs; }

patience endurance::patience_left() const {
  return {hangs_ == 0 ? silence_limit::usual : silence_limit::brief,
          wasted_calls_ < most_wasted_in_a_lane, !has_leaked_};
}

std::optional<gap> endurance::note(const planned_case& done, const observation& seen) {
  if (std::exchange(group_, done.group) != done.group) losses_in_group_ = 0;
  has_leaked_ |= seen.first.result.leaked != 0;
  const attempt& sorted = seen.second ? *seen.second : seen.first;
  const std::size_t length = length_of(done.input);
  const auto send_only_shorter = [&](gap why) {
    longest_ = std::min(longest_, std::max<std::size_t>(length, 1) - 1);
    beyond_longest_ = why;
  };

  if (sorted.result.how == ending::hung) {
    hangs_++;
    losses_in_group_ = most_losses_in_a_family;
    return sorted.limits.silence == silence_limit::brief ? std::optional(gap::keeps_dying)
                                                         : std::nullopt;
  }
  if (sorted.stopped()) {
    if (!is_endless(length, sorted)) {
      send_only_shorter(gap::too_slow);
    } else {
      wasted_calls_ += sorted.result.count;
      losses_in_group_ += wasted_calls_ >= most_wasted_in_a_lane ? 1 : 0;
    }
  } else if (length > longest_case_in_company && sorted.result.how != ending::returned) {
    // Longer ones would fail too, and take minutes to do it.
    send_only_shorter(sorted.result.cause == error_cause::memory ? gap::no_memory
                                                                 : gap::keeps_dying);
  } else if (sorted.result.how == ending::died && !is_inconsistent(done.input)) {
    // A death by a lying comparator is only a note, which must not cost a sound port its pass.
    deaths_++;
    losses_in_group_++;
  }
  return std::nullopt;
}

void endurance::note_waste(const observation& seen) { wasted_calls_ += seen.first.result.count; }

void endurance::note_fault(const sort_case& input, const failure& seen, std::uint64_t calls) {
  has_failed_ = true;
  missorts_ |= is_wrong_result(seen.sign.what) && is_plain(input);
  if (is_over_the_bound(seen)) calls_in_faults_of_cost_ += calls;
  is_quadratic_ |= calls_in_faults_of_cost_ >= calls_of_a_quadratic_port;
}

void endurance::note_quadratic() { is_quadratic_ = true; }

void lane::run(const std::vector<planned_case>& cases, std::span<const std::size_t> indices,
               const profile& learned, std::vector<case_record>& records,
               const lane_listener& listener) {
  using clock = std::chrono::steady_clock;
  std::optional<std::pair<std::size_t, observation>> unjudged;
  const auto judge_previous = [&] {
    if (!unjudged) return;
    const auto& [index, seen] = *unjudged;
    const sort_case& input = cases[index].input;
    case_record& record = records[index];
    record.verdict = judge(input, seen, learned);
    for (const failure& one : record.verdict.failures) {
      if (listener.counts(cases[index], one))
        limits.note_fault(input, one, seen.first.result.count);
    }
    const auto is_waste = [](const failure& one) { return one.sign.what == kind::comparisons; };
    if (std::ranges::any_of(record.verdict.failures, is_waste)) limits.note_waste(seen);
    if (const std::optional<whole_sort> whole = as_whole_sort(input, seen)) {
      matcher.observe(input, *whole);
    }
    unjudged.reset();
  };

  try {
    for (const std::size_t index : indices) {
      const planned_case& next = cases[index];
      if (!listener.go_on(next)) break;
      std::optional<gap>& left_out = records[index].verdict.left_out;
      if (const std::optional<gap> why = limits.rules_out(next)) {
        left_out = why;
        continue;
      }
      const auto started = clock::now();
      const patience given = limits.patience_left();
      const sort_limits sent = start_case(*subject, next.input, learned, given);
      judge_previous();
      observation seen = finish_case(*subject, next.input, learned, sent, given);
      records[index].seconds = std::chrono::duration<double>(clock::now() - started).count();
      if (const std::optional<gap> why = limits.note(next, seen)) {
        left_out = why;
      } else {
        unjudged.emplace(index, std::move(seen));
      }
    }
  } catch (...) {
    judge_previous();
    throw;
  }
  judge_previous();
}

}  // namespace timsort::oracle
