#include "oracle/probe/learn.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <set>

#include "oracle/cases/generators.hpp"
#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/evidence/scans.hpp"
#include "oracle/model/reference.hpp"

namespace timsort::oracle {
namespace {

void learn_run_detection(const prober& ask, profile& learned) {
  seeded_random unused(0, "");
  learned.finds_runs = true;
  // Of each input that went right, the passes over its two halves.
  std::map<std::string, std::pair<double, double>> passes;
  adaptive_cases({}, unused, [&](const std::string& name, const sort_case& input) {
    const std::optional<call_list> calls = ask.calls_for(input.keys, false);
    const bool found = calls && use_of_runs(input.keys, *calls) != run_use::missed;
    learned.finds_runs &= found;
    learned.finds_ascending_runs |= found && input.keys == ascending(input.keys.size());
    const std::size_t half = input.keys.size() / 2;
    if (found)
      passes[name] = {passes_over({0, half}, *calls), passes_over({half, 2 * half}, *calls)};
  });
  // A port that asserts its work passes over every run again. One that returns early from a sorted
  // input, or asserts only one side of a merge, fails one of these tests.
  const auto is_known = [&](const char* name) { return passes.contains(name); };
  learned.rescans_descents =
      std::ranges::all_of(std::array{"ascending", "descending", "down-then-up"}, is_known) &&
      passes["descending"].first > passes["ascending"].first + most_of_a_pass &&
      passes["down-then-up"].first > passes["down-then-up"].second + most_of_a_pass;
}

// Two runs that take turns in long blocks. A merge that gallops compares few of their elements.
key_list long_turns(const profile& learned) {
  const std::size_t turn = std::max<std::size_t>(200, learned.ample_run() / 4 + 1);
  std::vector<block> blocks;
  for (int i = 0; i < 4; i++)
    blocks.insert(blocks.end(), {{side::right, turn}, {side::left, turn}});
  return two_runs(blocks, ties::none);
}

void learn_galloping(const prober& ask, profile& learned) {
  key_list keys = long_turns(learned);
  std::optional<call_list> calls = ask.calls_for(keys, learned.from_the_end);
  if (!calls) return;
  // The runs' ends are left out, since a port may hold those against everything.
  const auto mid = static_cast<place>(keys.size() / 2);
  std::set<place> compared;
  for (const auto [low, high] : questions(*calls)) {
    if (0 < low && low < mid - 1 && mid < high && high < 2 * mid - 1) compared.insert({low, high});
  }
  learned.gallops = compared.size() < keys.size() / 3;
  if (!*learned.gallops) return;

  // Further runs that take short turns show what each merge leaves of the threshold.
  seeded_random random(1, "gallop");
  keys = joined(keys, scattered_runs({1700}, keys.size(), random));
  keys = joined(keys, scattered_runs({400}, keys.size(), random));
  calls = ask.calls_for(keys, learned.from_the_end);
  if (!calls) return;
  learned.gallop_was_tried = true;
  const call_list asked = questions(*calls);
  dialect guess = default_dialect;
  if (learned.rule && learned.rule->kernel) guess.rule = *learned.rule->kernel;
  for (const auto gallop : {TIMSORT_GALLOP_ADAPTIVE, TIMSORT_GALLOP_FIXED, TIMSORT_GALLOP_STICKY}) {
    guess.gallop = gallop;
    const call_list expected = questions(calls_as(guess, keys));
    if (follow(expected, asked).followed == expected.size()) learned.gallop = gallop;
  }
}

}  // namespace

std::optional<call_list> prober::calls_for(const key_list& keys, bool from_the_end) const {
  if (keys.size() > max_length) return std::nullopt;
  if (!from_the_end) return sort(keys);
  const std::optional<call_list> calls = sort(mirrored(keys));
  return calls ? std::optional(from_the_other_end(*calls, keys.size())) : std::nullopt;
}

bool is_bottom_up(const std::vector<std::size_t>& boundaries) {
  return std::ranges::is_sorted(boundaries, {}, [](std::size_t boundary) {
    return std::pair(std::countr_zero(boundary), boundary);
  });
}

profile learn_profile(const prober& ask) {
  profile learned;
  // These teach nothing here. They show a port that is plainly broken, and tell apart the dialects
  // that differ only on short inputs.
  for (const key_list& keys :
       {key_list{1, 0}, key_list{3, 2, 3, 4, 1}, key_list{3, 2, 3, 4, 1, 1, 0, 5, 6, 2}}) {
    if (keys.size() <= ask.max_length) ask.sort(keys);
  }
  learn_run_detection(ask, learned);
  learn_blocks(ask, learned);
  if (learned.built_as != design::insertion && !learned.merges_at_once) learn_rule(ask, learned);
  if (learned.merges_runs()) learn_galloping(ask, learned);
  return learned;
}

}  // namespace timsort::oracle
