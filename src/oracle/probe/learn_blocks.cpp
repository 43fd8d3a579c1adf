// Learns how a port cuts up its input: its direction, its cutoff and its minrun.
#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/blocks.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/model/reference.hpp"
#include "oracle/probe/learn.hpp"

namespace timsort::oracle {
namespace {

// The cutoffs that are looked for.
constexpr std::size_t least_split = 2 * shortest_visible_block;
constexpr std::size_t greatest_split = 600;

// R4 gives each another minrun, R5 differs from it on the middle two, and only the first can be
// halved evenly all the way. The last is the example of the 2002 description.
constexpr std::array<std::size_t, 4> block_probe_lengths = {1024, 1000, 1443, 2112};

struct cut_input {
  std::size_t length = 0;
  seen_blocks blocks;

  [[nodiscard]] bool is_cut_every(std::size_t step) const {
    std::vector<std::size_t> even;
    for (std::size_t at = step; at + shortest_visible_block <= length; at += step)
      even.push_back(at);
    return blocks.starts == even;
  }

  [[nodiscard]] bool is_cut_evenly() const {
    return !blocks.starts.empty() && is_cut_every(blocks.starts[0]);
  }

  [[nodiscard]] bool is_merged_bottom_up() const {
    std::vector<std::size_t> boundaries = blocks.merge_order;
    for (std::size_t& at : boundaries) at /= blocks.starts[0];
    return is_bottom_up(boundaries);
  }

  [[nodiscard]] bool is_halved() const {
    const auto is_near = [](std::size_t at) {
      return [at](std::size_t start) { return start + 1 >= at && start <= at + 1; };
    };
    return !blocks.starts.empty() && is_near(length / 2)(blocks.merge_order.back()) &&
           std::ranges::any_of(blocks.starts, is_near(length / 4));
  }

  [[nodiscard]] std::size_t longest_block() const {
    std::size_t longest = blocks.starts.empty() ? length : 0;
    std::size_t previous = 0;
    for (const std::size_t start : blocks.starts) {
      longest = std::max(longest, start - std::exchange(previous, start));
    }
    return longest;
  }
};

std::optional<cut_input> cut_by_port(const prober& ask, const profile& learned,
                                     std::size_t length) {
  const std::optional<call_list> calls = ask.calls_for(zigzag(length), learned.from_the_end);
  return calls ? std::optional(cut_input{length, read_blocks(length, *calls)}) : std::nullopt;
}

// The shortest input that is cut at all, or 0.
std::size_t find_first_split(const prober& ask, const profile& learned) {
  const std::size_t most = std::min(greatest_split, ask.max_length);
  std::size_t lo = least_split;
  for (std::size_t hi = most; lo < hi;) {
    const std::size_t mid = (lo + hi) / 2;
    const std::optional<cut_input> cut = cut_by_port(ask, learned, mid);
    if (!cut) return 0;
    if (cut->blocks.starts.empty()) {
      lo = mid + 1;
    } else {
      hi = mid;
    }
  }
  return lo > least_split && lo < most ? lo : 0;
}

void fit_minrun(const std::vector<cut_input>& cuts, profile& learned) {
  const std::size_t step = cuts.back().blocks.starts[0];
  if (step <= shortest_visible_block) return;
  if (std::ranges::all_of(cuts, [&](const cut_input& cut) { return cut.is_cut_every(step); })) {
    learned.constant_minrun = step;
    learned.first_split = step + 1;
    return;
  }
  if (learned.first_split != 0) learned.cutoff = learned.first_split;
  if (cuts[0].blocks.starts.empty()) return;
  // Some ports count an input of just the cutoff as short, and some have a limit apart from minrun.
  const std::size_t twice_minrun = 2 * cuts[0].blocks.starts[0];
  const std::size_t split = learned.cutoff.value_or(twice_minrun);
  for (const std::size_t cutoff : {split, split - 1, twice_minrun}) {
    const auto fits = [&](timsort_minrun_kind minrun) {
      dialect guess = default_dialect;
      guess.cutoff = static_cast<unsigned>(cutoff);
      guess.minrun = minrun;
      return std::ranges::all_of(cuts, [&](const cut_input& cut) {
        const call_list calls = calls_as(guess, zigzag(cut.length));
        return read_blocks(cut.length, calls).starts == cut.blocks.starts;
      });
    };
    const bool fixed = fits(TIMSORT_MINRUN_FIXED);
    const bool varying = fits(TIMSORT_MINRUN_VARYING);
    if (!fixed && !varying) continue;
    // Probes that had to be cut short may not tell the two apart.
    learned.cutoff = fixed && varying ? std::nullopt : std::optional(cutoff);
    if (fixed != varying) learned.minrun = fixed ? TIMSORT_MINRUN_FIXED : TIMSORT_MINRUN_VARYING;
    return;
  }
}

// What the port is, unless it turns out to use natural runs where there are some.
design design_from(const std::vector<cut_input>& cuts) {
  if (std::ranges::all_of(cuts, &cut_input::is_cut_evenly)) {
    return std::ranges::all_of(cuts, &cut_input::is_merged_bottom_up) ? design::bottom_up
                                                                      : design::blocks;
  }
  return std::ranges::all_of(cuts, &cut_input::is_halved) ? design::top_down : design::unknown;
}

void learn_insertion(const prober& ask, profile& learned) {
  if (learned.first_split == 0) return;
  const std::size_t length = learned.first_split - 2;
  const std::optional<call_list> calls = ask.calls_for(zigzag(length), learned.from_the_end);
  const auto size = static_cast<double>(length);
  learned.binary_insertion =
      calls && static_cast<double>(distinct_questions(*calls)) <= size * std::log2(size);
}

// Where two long runs take turns, a merge asks one question for each element. Insertion needs a
// search.
bool merges_long_runs(const prober& ask, const profile& learned) {
  constexpr place run = 200;
  const std::optional<call_list> calls = ask.calls_for(interleaved(2, run), learned.from_the_end);
  if (!calls) return false;
  call_list across;
  std::ranges::copy_if(*calls, std::back_inserter(across),
                       [](call made) { return (made.first < run) != (made.second < run); });
  return distinct_questions(across) <= std::size_t{3} * run;
}

// A port that has added each piece of a long input to all before it is quadratic, so it gets few
// more probes. Returns false if it cuts up a longer input after all.
bool learn_without_blocks(const prober& ask, profile& learned) {
  if (merges_long_runs(ask, learned)) {
    learned.built_as = design::natural_merge;
    learned.merges_at_once = true;
    return true;
  }
  const auto cut = cut_by_port(ask, learned, std::min(block_probe_lengths.back(), ask.max_length));
  if (cut && !cut->blocks.starts.empty()) return false;
  if (cut && cut->length > greatest_split) learned.built_as = design::insertion;
  return true;
}

}  // namespace

void learn_blocks(const prober& ask, profile& learned) {
  const std::size_t length = std::min(greatest_split, ask.max_length);
  const std::optional<call_list> calls = ask.calls_for(zigzag(length), false);
  learned.from_the_end = calls && works_backward(length, *calls);
  if (calls && length == greatest_split) {
    const std::optional<cut_input> cut = learned.from_the_end
                                             ? cut_by_port(ask, learned, length)
                                             : cut_input{length, read_blocks(length, *calls)};
    if (cut && cut->blocks.starts.empty() && learn_without_blocks(ask, learned)) return;
  }
  learned.first_split = find_first_split(ask, learned);

  std::vector<cut_input> cuts;
  for (std::size_t fitted : block_probe_lengths) {
    while (fitted > ask.max_length) fitted /= 2;
    if (const std::optional<cut_input> cut = cut_by_port(ask, learned, fitted))
      cuts.push_back(*cut);
  }
  // Any three tell the kinds of minrun apart, so a port may get one wrong.
  if (cuts.size() + 1 < block_probe_lengths.size()) return;
  if (cuts.back().blocks.starts.empty()) {
    if (cuts.back().length > greatest_split) learned.built_as = design::insertion;
    return;
  }
  for (const cut_input& cut : cuts) {
    learned.longest_block = std::max(learned.longest_block, cut.longest_block());
  }
  learned.built_as = design_from(cuts);
  fit_minrun(cuts, learned);
  learn_insertion(ask, learned);
}

}  // namespace timsort::oracle
