#include "audit/three_run/search.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

namespace timsort::audit::three_run {
namespace {

// Piles of up to this many least runs are planned one by one, and heavier ones are multiples of
// those. A higher limit gives slightly shorter inputs with many more runs.
constexpr std::uint64_t planned_runs = std::uint64_t{1} << 21;

// Heavy towers are sought for bases that are this fraction apart.
constexpr std::uint64_t bases_per_doubling = 256;

// The slowest growth down a stack comes from groups with this many grown entries.
constexpr std::size_t most_grown = 4;

// A seed of m + 1 reaches 2m + 1 in one step, and other lengths only from these on.
std::array<std::uint64_t, 4> stepping_stones(std::uint64_t m) {
  return {2 * m + 1, 3 * m + 3, 5 * m + 5, 8 * m + 9};
}

// The least base for a pile with this tower.
std::uint64_t base_for(const tower& top) { return top.floor + top.seed + 1; }

// What the tower adds to the heaviest pile of two entries.
std::uint64_t gain(const tower& top) { return top.sum - top.seed; }

// What a tower must gain for a pile on this base to have this weight.
std::uint64_t shortfall(std::uint64_t base, std::uint64_t weight) {
  return weight + 1 - std::min(weight + 1, 2 * base);
}

// Is there room for the tower, and for the entry that must lie beneath it?
bool fits(const tower& top, std::uint64_t scale, std::uint64_t base, std::uint64_t weight) {
  return base < weight && top.sum + top.floor <= (weight - base) / scale;
}

// The base of the pile that makes entries.grown[j].
std::uint64_t base_of(const group& entries, std::size_t j) { return entries.trigger + j - 1; }

}  // namespace

search::search(std::uint64_t min_run, std::uint64_t longest) : min_run_(min_run) {
  collect_heavy_towers(std::min(longest / 3, planned_runs * min_run));
  lightest_ = tower_builder(*this, min_run, longest).lightest_by_height();
}

std::optional<std::uint64_t> search::length_for(std::size_t depth) const {
  if (depth - 2 >= lightest_.size()) return std::nullopt;
  return input_length(*lightest_[depth - 2]);
}

run_list search::runs_for(std::size_t depth) const {
  const tower& top = *lightest_.at(depth - 2);
  run_list runs{top.floor};
  append_runs(top, 1, runs);
  runs.push_back(1);
  return runs;
}

// Works up from small bases. The best tower for a base, with a group put under it, is a candidate
// for larger bases; and that group's piles use the towers already found.
void search::collect_heavy_towers(std::uint64_t weight) {
  const tower_builder builder(*this, min_run_, 2 * weight);
  heavy_.push_back(builder.empty());
  std::multimap<std::uint64_t, tower_ptr> candidates;
  for (std::uint64_t base = min_run_ + 1; 2 * base + gain(*heavy_.back()) <= weight;
       base += base / bases_per_doubling + 1) {
    while (!candidates.empty() && candidates.begin()->first <= base) {
      const tower_ptr next = candidates.extract(candidates.begin()).mapped();
      if (gain(*next) > gain(*heavy_.back())) heavy_.push_back(next);
    }
    const tower_ptr best = heavy_.back();
    for (std::size_t grown = 0; grown <= most_grown; ++grown) {
      for (const tower_ptr& taller : builder.extend(best, base - best->seed - 1, grown)) {
        candidates.emplace(base_for(*taller), taller);
      }
    }
  }
}

std::uint64_t search::scale_for(std::uint64_t weight) const {
  return std::uint64_t{1} << std::bit_width(weight / (planned_runs * min_run_));
}

std::uint64_t search::least_base(std::uint64_t weight) const {
  const std::uint64_t scale = scale_for(weight);
  const auto base_with = [&](const tower& top) { return (weight + 2 - scale * gain(top)) / 2; };
  std::size_t usable = 0;
  for (std::size_t too_heavy = heavy_.size(); usable + 1 < too_heavy;) {
    const std::size_t middle = usable + (too_heavy - usable) / 2;
    const tower& top = *heavy_[middle];
    const bool works = top.sum <= weight / scale && fits(top, scale, base_with(top), weight);
    (works ? usable : too_heavy) = middle;
  }
  return base_with(*heavy_[usable]);
}

std::optional<search::pile> search::find_pile(std::uint64_t base, std::uint64_t weight) const {
  const std::uint64_t missing = shortfall(base, weight);
  const std::uint64_t scale = missing == 0 ? 1 : scale_for(weight);
  const auto top = std::partition_point(heavy_.begin(), heavy_.end(), [&](const tower_ptr& other) {
    return gain(*other) < (missing + scale - 1) / scale;
  });
  if (top == heavy_.end() || !fits(**top, scale, base, weight)) return std::nullopt;
  return pile{weight - base - scale * (*top)->sum, top->get(), scale};
}

// A pile with weight to spare can use a multiple of a small tower, which has far fewer runs.
search::pile search::pile_of_few_runs(std::uint64_t base, std::uint64_t weight) const {
  const pile planned = find_pile(base, weight).value();
  const std::uint64_t seed = grow(base, planned.second).seed;
  for (const tower_ptr& top : heavy_) {
    if (top.get() == planned.top) break;
    if (gain(*top) == 0) continue;
    const std::uint64_t scale = (shortfall(base, weight) - 1) / gain(*top) + 1;
    if (!fits(*top, scale, base, weight)) continue;
    const pile smaller{weight - base - scale * top->sum, top.get(), scale};
    if (grow(base, smaller.second).seed <= seed) return smaller;
  }
  return planned;
}

// An entry can grow from a small seed in steps. Each step adds one run, which is merged when the
// next run arrives; so the last step must start below `next_run`.
search::last_step search::grow(std::uint64_t entry, std::uint64_t next_run) const {
  const std::uint64_t m = min_run_;
  const std::uint64_t half = entry / 2 + 1;
  last_step best{entry, 0};
  const auto consider = [&](std::uint64_t from) {
    if (best.seed == m + 1 || from < half || from >= next_run || from + m > entry) return;
    const std::uint64_t seed = grow(from, entry - from).seed;
    if (seed < best.seed) best = {seed, from};
  };
  consider(half);
  for (const std::uint64_t stone : stepping_stones(m)) consider(stone);
  return best;
}

void search::append_growth(std::uint64_t entry, std::uint64_t next_run, std::uint64_t scale,
                           run_list& runs) const {
  const std::uint64_t from = grow(entry, next_run).from;
  if (from > 0) append_growth(from, entry - from, scale, runs);
  runs.push_back(scale * (entry - from));
}

std::uint64_t search::next_trigger(const group& entries) {
  const std::uint64_t least = least_base(entries.grown[0]) + 1;
  if (least > entries.trigger) return least;
  for (std::size_t j = 0; j < entries.grown.size(); ++j) {
    if (!find_pile(base_of(entries, j), entries.grown[j])) {
      return entries.trigger + entries.trigger / bases_per_doubling + 1;
    }
  }
  return entries.trigger;
}

std::uint64_t search::first_seed(const group& entries) {
  const std::uint64_t base = base_of(entries, 0);
  return grow(base, find_pile(base, entries.grown[0]).value().second).seed;
}

std::optional<std::uint64_t> search::trigger_for_smaller_seed(std::uint64_t trigger) {
  for (const std::uint64_t base : stepping_stones(min_run_)) {
    if (base >= trigger) return base + 1;
  }
  return std::nullopt;
}

bool search::is_promising(const group& entries, std::uint64_t least_plain) const {
  return entries.grown.size() <= most_grown &&
         entries.plain <= least_plain + least_plain / 4 + 2 * min_run_;
}

void search::append_runs(const tower& top, std::uint64_t scale, run_list& runs) const {
  if (!top.rest) return;
  const group& entries = top.lowest;
  for (std::size_t j = 0; j < entries.grown.size(); ++j) {
    const std::uint64_t base = base_of(entries, j);
    const pile parts = pile_of_few_runs(base, entries.grown[j]);
    if (j == 0) {
      append_growth(base, parts.second, scale, runs);
    } else {
      runs.push_back(scale * base);
    }
    runs.push_back(scale * parts.second);
    append_runs(*parts.top, scale * parts.scale, runs);
  }
  runs.push_back(scale * entries.plain);
  append_runs(*top.rest, scale, runs);
}

}  // namespace timsort::audit::three_run
