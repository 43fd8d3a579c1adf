#include "oracle/judge/profile.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "oracle/cases/keys.hpp"
#include "oracle/judge/cost.hpp"

namespace timsort::oracle {
namespace {

constexpr std::size_t least_cutoff = 4;
constexpr std::size_t greatest_cutoff = 600;
constexpr std::size_t assumed_minrun = 128;
constexpr int rule_probes = 16;

using bound_list = std::vector<std::size_t>;

// High and low by turns, further apart each time: every natural run has two elements, and every
// insertion goes to one end or the other.
key_list zigzag(std::size_t length) {
  key_list keys = ascending(length);
  for (key& value : keys) value = value % 2 == 0 ? value : -value;
  return keys;
}

// Where the extended runs of a zigzag start. Insertion brings in one new element at a time, and
// only the start of a scan compares two.
bound_list run_starts(const call_list& calls, std::size_t length) {
  std::vector<bool> seen(length);
  bound_list starts;
  for (const auto [low, high] : questions(calls)) {
    const auto first = static_cast<std::size_t>(low);
    const auto second = static_cast<std::size_t>(high);
    if (first > 0 && !seen[first] && !seen[second]) starts.push_back(first);
    seen[first] = seen[second] = true;
  }
  return starts;
}

bool spaced_evenly(const bound_list& starts, std::size_t step) {
  for (std::size_t k = 0; k < starts.size(); k++) {
    if (starts[k] != (k + 1) * step) return false;
  }
  return true;
}

// No two stretches of these runs are equally long, so it cannot matter how a port breaks ties.
run_list runs_without_ties(std::size_t least, dice& random) {
  while (true) {
    run_list runs(random.between(7, 10));
    for (std::uint64_t& run : runs) run = least + random.size_up_to(6 * least);
    std::set<std::uint64_t> sums;
    for (std::size_t first = 0; first < runs.size(); first++) {
      std::uint64_t sum = 0;
      for (std::size_t last = first; last < runs.size(); last++) sums.insert(sum += runs[last]);
    }
    if (sums.size() == runs.size() * (runs.size() + 1) / 2) return runs;
  }
}

class learner {
 public:
  explicit learner(const probe& ask) : ask_(ask) {}

  profile learn() {
    learn_direction();
    learn_run_detection();
    learn_minrun();
    learn_insertion();
    learn_rule();
    learn_galloping();
    // These teach nothing here, but tell apart dialects that differ only on short inputs.
    for (const key_list& keys : {key_list{3, 2, 3, 4, 1}, key_list{3, 2, 3, 4, 1, 1, 0, 5, 6, 2}}) {
      ask_(keys);
    }
    return learned_;
  }

 private:
  // A port that works from the right is shown the mirror image, and its calls are mirrored back.
  [[nodiscard]] std::optional<call_list> calls_for(const key_list& keys) const {
    if (!learned_.from_the_end) return ask_(keys);
    const std::optional<call_list> calls = ask_(mirrored(keys));
    return calls ? std::optional(from_the_other_end(*calls, keys.size())) : std::nullopt;
  }

  [[nodiscard]] std::optional<bound_list> starts_at(std::size_t length) const {
    const std::optional<call_list> calls = calls_for(zigzag(length));
    return calls ? std::optional(run_starts(*calls, length)) : std::nullopt;
  }

  void learn_direction() {
    constexpr place length = 700;
    const std::optional<call_list> calls = ask_(zigzag(length));
    learned_.from_the_end =
        calls && !calls->empty() && questions(*calls).front() == call{length - 2, length - 1};
  }

  void learn_run_detection() {
    dice unused(0, "");
    learned_.finds_runs = true;
    for (const family& group : families()) {
      if (group.name != "adaptive") continue;
      group.generate({}, unused, [&](const std::string& /*name*/, const sort_case& input) {
        const std::optional<call_list> calls = ask_(input.keys);
        learned_.finds_runs &= calls && !missed_runs(input.keys, *calls);
      });
    }
  }

  // The shortest input that is split into runs.
  [[nodiscard]] std::optional<std::size_t> first_split() const {
    std::size_t lo = least_cutoff;
    std::size_t hi = greatest_cutoff;
    while (lo < hi) {
      const std::size_t mid = (lo + hi) / 2;
      const std::optional<bound_list> starts = starts_at(mid);
      if (!starts) return std::nullopt;
      if (starts->empty()) {
        lo = mid + 1;
      } else {
        hi = mid;
      }
    }
    return lo > least_cutoff && lo < greatest_cutoff ? std::optional(lo) : std::nullopt;
  }

  void learn_minrun() {
    const std::optional<std::size_t> split = first_split();
    learned_.first_split = split.value_or(0);
    const std::array<std::size_t, 4> lengths = {1024, 1000, 1443, 2112};
    std::vector<bound_list> seen;
    for (const std::size_t length : lengths) {
      seen.push_back(starts_at(length).value_or(bound_list()));
      if (seen.back().empty()) return;
    }
    const std::size_t step = seen[0][0];
    if (2 * step <= least_cutoff) return;
    if (std::all_of(seen.begin(), seen.end(),
                    [&](const bound_list& starts) { return spaced_evenly(starts, step); })) {
      learned_.constant_minrun = step;
      return;
    }
    learned_.cutoff = split;
    // Some ports count an input of just the cutoff as short, and some have a limit apart from minrun.
    for (const std::size_t cutoff :
         {split.value_or(2 * step), split.value_or(2 * step) - 1, 2 * step}) {
      for (const timsort_minrun_kind minrun : {TIMSORT_MINRUN_FIXED, TIMSORT_MINRUN_VARYING}) {
        dialect guess = default_dialect;
        guess.cutoff = static_cast<unsigned>(cutoff);
        guess.minrun = minrun;
        const auto fits = [&](std::size_t length, const bound_list& starts) {
          return run_starts(sort_as(guess, zigzag(length)).calls, length) == starts;
        };
        if (std::equal(lengths.begin(), lengths.end(), seen.begin(), fits)) {
          learned_.cutoff = cutoff;
          learned_.minrun = minrun;
          return;
        }
      }
    }
  }

  void learn_insertion() {
    if (learned_.first_split == 0) return;
    const std::size_t length = learned_.first_split - 2;
    const std::optional<call_list> calls = calls_for(zigzag(length));
    const auto size = static_cast<double>(length);
    learned_.binary_insertion =
        calls && static_cast<double>(questions(*calls).size()) <= size * std::log2(size);
  }

  void learn_rule() {
    const std::size_t least = std::max(learned_.longest_minrun(), assumed_minrun) + 1;
    std::vector<collapse_rule> candidates(collapse_rules().begin(), collapse_rules().end());
    bool keeps_top = true;
    dice random(1, "rule");
    // Few inputs tell the three-run rule from the four-run rule. This one does.
    run_list runs = {103, 68, 19, 17, 23, 26, 20};
    for (std::uint64_t& run : runs) run *= least / 17 + 1;
    for (int i = 0; i < rule_probes; i++, runs = runs_without_ties(least, random)) {
      const std::optional<call_list> calls = calls_for(overlapping_runs(runs));
      const std::optional<merge_history> seen = calls ? rebuild_merges(runs, *calls) : std::nullopt;
      if (!seen) return;
      std::erase_if(candidates,
                    [&](const collapse_rule& rule) { return !explained_by(rule, runs, *seen); });
      for (const resting_stack& stack : seen->stacks) {
        keeps_top &= !broken_run(stack.runs, std::max<std::size_t>(stack.runs.size(), 3) - 3);
      }
    }
    if (!candidates.empty()) learned_.rule = candidates.front();
    learned_.keeps_top_of_stack = keeps_top;
  }

  void learn_galloping() {
    // Two runs that take turns in long blocks, then a third that takes turns in short ones.
    std::vector<block> blocks;
    for (int i = 0; i < 4; i++)
      blocks.insert(blocks.end(), {{side::right, 200}, {side::left, 200}});
    key_list keys = two_runs(blocks, ties::none);
    const std::optional<call_list> calls = calls_for(keys);
    if (!calls || !rebuild_merges(ascending_runs(keys), *calls)) return;
    learned_.gallops = distinct_questions(*calls) < keys.size() + keys.size() / 4;

    dice random(1, "gallop");
    keys = joined(keys, scattered_runs({1700}, keys.size(), random));
    keys = joined(keys, scattered_runs({400}, keys.size(), random));
    const call_list asked = questions(calls_for(keys).value_or(call_list()));
    for (const auto gallop :
         {TIMSORT_GALLOP_ADAPTIVE, TIMSORT_GALLOP_FIXED, TIMSORT_GALLOP_STICKY}) {
      dialect guess = default_dialect;
      guess.gallop = gallop;
      if (learned_.rule && learned_.rule->kernel) guess.rule = *learned_.rule->kernel;
      for (const timsort_runs_kind detection : {TIMSORT_RUNS_STRICT, TIMSORT_RUNS_TIES}) {
        guess.runs = detection;
        if (questions(sort_as(guess, keys).calls) == asked) learned_.gallop = gallop;
      }
    }
  }

  const probe& ask_;
  profile learned_;
};

}  // namespace

std::size_t profile::longest_minrun() const {
  if (constant_minrun || minrun)
    return std::max({first_split, cutoff.value_or(0), constant_minrun.value_or(0)});
  return std::max(cutoff.value_or(assumed_minrun), std::size_t{64});
}

std::string_view profile::rule_name() const {
  return rule && rule->kernel ? audit::rule_name(*rule->kernel) : "unknown";
}

std::string profile::minrun_name() const {
  if (constant_minrun) return "always " + std::to_string(*constant_minrun);
  if (minrun) return *minrun == TIMSORT_MINRUN_FIXED ? "fixed" : "varying";
  return cutoff ? "other" : "unknown";
}

std::string_view profile::gallop_name() const {
  if (gallop == TIMSORT_GALLOP_ADAPTIVE) return "adaptive";
  if (gallop) return *gallop == TIMSORT_GALLOP_FIXED ? "fixed" : "sticky";
  return !gallops ? "unknown" : *gallops ? "other" : "none";
}

profile learn_profile(const probe& ask) { return learner(ask).learn(); }

aim aim_at(const profile& learned) {
  aim target;
  // With this cutoff, minrun is the constant at each power of two.
  const std::size_t cutoff =
      learned.constant_minrun ? 2 * *learned.constant_minrun : learned.cutoff.value_or(64);
  target.policy.cutoff = std::clamp<std::size_t>(cutoff, 8, 256);
  target.policy.minrun = learned.minrun.value_or(TIMSORT_MINRUN_FIXED);
  if (learned.rule) {
    const timsort_rule nearest = learned.rule->tests_w ? TIMSORT_RULE_FOUR : TIMSORT_RULE_THREE;
    target.policy.rule = learned.rule->kernel.value_or(nearest);
  }
  target.from_the_end = learned.from_the_end;
  return target;
}

}  // namespace timsort::oracle
