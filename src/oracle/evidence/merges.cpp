#include "oracle/evidence/merges.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <span>

#include "audit/play.hpp"
#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/model/reference.hpp"
#include "oracle/model/rules.hpp"

namespace timsort::oracle {
namespace {

// The needed calls across one boundary. A port may peek at a run's ends before it merges, and may
// leave the input's own ends until last, so calls are trusted less the further out they lie.
struct boundary_calls {
  std::size_t position = 0;
  std::optional<std::size_t> first_inside;  // of those that touch neither end of either run
  std::optional<std::size_t> last;          // of those that touch neither end of the input
  std::optional<std::size_t> last_of_all;

  [[nodiscard]] std::size_t ended() const { return last.value_or(*last_of_all); }
};

std::vector<boundary_calls> calls_by_boundary(const key_list& keys, const run_list& runs,
                                              const call_list& calls) {
  std::vector<boundary_calls> boundaries(runs.size() - 1);
  std::vector<std::uint32_t> run_of;
  for (std::size_t run = 0; run < runs.size(); run++) {
    if (run > 0) boundaries[run - 1].position = run_of.size();
    run_of.insert(run_of.end(), runs[run], static_cast<std::uint32_t>(run));
  }
  const auto ends_input = [&](std::size_t at) { return at == 0 || at + 1 == keys.size(); };
  const auto ends_run = [&](std::size_t at) {
    return ends_input(at) || run_of[at - 1] != run_of[at + 1];
  };

  const std::vector<place> order = stable_order(keys);
  const std::vector<std::size_t> times = needed_calls(order, calls);
  const auto place_at = [&](std::size_t rank) { return static_cast<std::size_t>(order[rank]); };
  // A port can learn that two keys are equal by way of a third.
  const auto ties_next = [&](std::size_t rank) {
    return rank + 1 < order.size() && keys[place_at(rank)] == keys[place_at(rank + 1)];
  };
  for (std::size_t rank = 0; rank < times.size(); rank++) {
    const std::size_t low = std::min(place_at(rank), place_at(rank + 1));
    const std::size_t high = std::max(place_at(rank), place_at(rank + 1));
    if (run_of[low] + 1 != run_of[high] || times[rank] == never_asked ||
        (rank > 0 && ties_next(rank - 1)) || ties_next(rank) || ties_next(rank + 1)) {
      continue;
    }
    boundary_calls& boundary = boundaries[run_of[low]];
    const std::size_t time = times[rank];
    boundary.last_of_all = std::max(boundary.last_of_all.value_or(0), time);
    if (ends_input(low) || ends_input(high)) continue;
    boundary.last = std::max(boundary.last.value_or(0), time);
    if (ends_run(low) || ends_run(high)) continue;
    boundary.first_inside = std::min(boundary.first_inside.value_or(time), time);
  }
  return boundaries;
}

// 0, and the end of each run.
std::vector<std::size_t> bounds_of(const run_list& runs) {
  std::vector<std::size_t> bounds = {0};
  for (const std::uint64_t run : runs) bounds.push_back(bounds.back() + run);
  return bounds;
}

// When half of each run's neighbours had been compared, which no peek at a few of them brings about.
std::vector<std::size_t> scan_times(const run_list& runs, const call_list& calls) {
  constexpr std::size_t shortest_seen_scan = 8;
  const std::vector<std::size_t> bounds = bounds_of(runs);
  std::vector<std::size_t> asked_at(bounds.back(), never_asked);
  for (std::size_t k = calls.size(); k-- > 0;) {
    const auto [low, high] = question_of(calls[k]);
    const auto at = static_cast<std::size_t>(low);
    if (low + 1 == high && at < asked_at.size()) asked_at[at] = k;
  }
  std::vector<std::size_t> times;
  for (std::size_t run = 0; run < runs.size() && runs[run] >= shortest_seen_scan; run++) {
    const auto pairs = std::span(asked_at).subspan(bounds[run], runs[run] - 1);
    const auto middle = pairs.begin() + std::ssize(pairs) / 2;
    std::ranges::nth_element(pairs, middle);
    if (*middle == never_asked) break;
    times.push_back(*middle);
  }
  return times;
}

}  // namespace

std::optional<seen_merges> read_merges(const key_list& keys, const call_list& calls) {
  seen_merges seen{ascending_runs(keys), {}, true, true};
  if (seen.runs.empty()) return std::nullopt;
  std::vector<boundary_calls> boundaries = calls_by_boundary(keys, seen.runs, calls);
  if (!std::ranges::all_of(boundaries,
                           [](const auto& one) { return one.last_of_all.has_value(); })) {
    return std::nullopt;
  }
  std::ranges::sort(boundaries, {}, &boundary_calls::ended);

  const std::vector<std::size_t> all = bounds_of(seen.runs);
  std::set<std::size_t> bounds(all.begin(), all.end());
  std::size_t previous_end = 0;
  for (const boundary_calls& boundary : boundaries) {
    const auto above = bounds.erase(bounds.find(boundary.position));
    seen.merges.push_back({*std::prev(above), boundary.position, *above});
    seen.in_turn &= boundary.first_inside && *boundary.first_inside >= previous_end;
    seen.all_met_inside &= boundary.first_inside.has_value();
    previous_end = boundary.ended();
  }
  for (const std::size_t time : scan_times(seen.runs, calls)) {
    seen.merged_before_scan.push_back(static_cast<std::size_t>(
        std::ranges::lower_bound(boundaries, time, {}, &boundary_calls::ended) -
        boundaries.begin()));
  }
  return seen;
}

std::optional<run_list> buried_break(const seen_merges& seen) {
  const std::vector<std::size_t> all = bounds_of(seen.runs);
  const auto runs_between = [&](std::size_t lo, std::size_t hi) {
    return static_cast<std::size_t>(std::ranges::lower_bound(all, hi) -
                                    std::ranges::lower_bound(all, lo));
  };
  std::vector<std::size_t> bounds = all;
  for (const merge_step& merge : seen.merges) {
    // From here on it may be the final collapse, which owes nothing to R9.
    if (merge.hi == all.back()) break;
    run_list stack;
    for (std::size_t k = 1; bounds[k] <= merge.lo; k++) {
      if (runs_between(bounds[k], merge.hi) < runs_that_bury) break;
      stack.push_back(bounds[k] - bounds[k - 1]);
      if (k >= 3 && stack[k - 3] < stack[k - 2] + stack[k - 1]) return stack;
    }
    bounds.erase(std::ranges::lower_bound(bounds, merge.mid));
  }
  return std::nullopt;
}

seen_stacks stacks_before_scans(const seen_merges& seen) {
  seen_stacks stacks;
  if (!seen.in_turn) return stacks;
  std::vector<std::size_t> bounds = {0};
  std::size_t merged = 0;
  std::optional<run_list> broken;  // the stack before, if it had a break
  for (std::size_t next = 1; next < seen.merged_before_scan.size() && stacks.tops_hold; next++) {
    bounds.push_back(bounds.back() + seen.runs[next - 1]);
    for (; merged < seen.merged_before_scan[next]; merged++) {
      // It has merged a run that it had not scanned, so its scans are not those of a timsort.
      if (seen.merges[merged].hi > bounds.back()) return {};
      std::erase(bounds, seen.merges[merged].mid);
    }
    const run_list stack = audit::lengths_between(bounds);
    stacks.count++;
    stacks.depth = std::max(stacks.depth, stack.size());
    stacks.tops_hold =
        !broken_run({stack.end() - std::min<std::ptrdiff_t>(std::ssize(stack), 3), stack.end()});
    if (!stacks.tops_hold) break;
    if (broken && !stacks.lasting_break) {
      const auto kept = std::ranges::mismatch(*broken, stack).in1 - broken->begin();
      if (std::cmp_greater_equal(kept, *broken_run(*broken) + 3)) stacks.lasting_break = broken;
    }
    broken = broken_run(stack) ? std::optional(stack) : std::nullopt;
    if (broken && !stacks.first_break) stacks.first_break = next;
  }
  return stacks;
}

}  // namespace timsort::oracle
