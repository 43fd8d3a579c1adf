#include "audit/three_run/tower.hpp"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

namespace timsort::audit::three_run {
namespace {

// Drops each tower that another matches or betters in sum, floor and seed at once.
std::vector<tower_ptr> undominated(std::vector<tower_ptr> towers) {
  std::stable_sort(towers.begin(), towers.end(), [](const tower_ptr& a, const tower_ptr& b) {
    return std::tie(a->sum, a->floor, a->seed) < std::tie(b->sum, b->floor, b->seed);
  });
  std::vector<tower_ptr> kept;
  for (tower_ptr& next : towers) {
    const auto betters_next = [&](const tower_ptr& other) {
      return other->floor <= next->floor && other->seed <= next->seed;
    };
    if (std::none_of(kept.begin(), kept.end(), betters_next)) kept.push_back(std::move(next));
  }
  return kept;
}

}  // namespace

tower_ptr tower_builder::empty() const {
  return std::make_shared<tower>(tower{0, min_run_, 0, {}, nullptr});
}

std::optional<std::uint64_t> tower_builder::lay_out(group& entries, const tower& top) const {
  std::uint64_t sum = top.sum;
  const auto add = [&](std::uint64_t entry) {
    if (entry >= (longest_ - sum) / 2 + 1) return false;  // the entry beneath is longer still
    sum += entry;
    return true;
  };
  if (!add(entries.plain)) return std::nullopt;

  const std::size_t count = entries.grown.size();
  std::uint64_t entry = entries.plain + top.seed + 1;
  if (count > 0) {
    const std::uint64_t seed = count == 1 ? min_run_ + 1 : entries.trigger + count - 2;
    entry = std::max(entry, seed + min_run_);
  }
  for (std::size_t j = count; j-- > 0;) {
    if (!add(entry)) return std::nullopt;
    entries.grown[j] = entry;
    entry += (j + 1 == count ? entries.plain : entries.trigger + j) + 1;
  }
  return sum;
}

tower_ptr tower_builder::with_group(const tower_ptr& top, group entries) const {
  const std::uint64_t plain = entries.plain;
  const std::size_t grown = entries.grown.size();
  std::optional<std::uint64_t> sum;
  for (;;) {
    if (grown > 0) entries.plain = std::max(plain, entries.trigger + grown - 1);
    if (!rules_.is_promising(entries, plain)) return nullptr;
    sum = lay_out(entries, *top);
    if (!sum) return nullptr;
    if (grown == 0) break;
    const std::uint64_t trigger = rules_.next_trigger(entries);
    if (trigger == entries.trigger) break;
    entries.trigger = trigger;
  }

  std::uint64_t floor = entries.plain + top->seed + 1;
  std::uint64_t seed = entries.plain;
  if (grown > 0) {
    floor = entries.grown[0] + (grown == 1 ? entries.plain : entries.trigger) + 1;
    seed = rules_.first_seed(entries);
  }
  if (floor >= longest_ - *sum) return nullptr;
  return std::make_shared<tower>(tower{*sum, floor, seed, std::move(entries), top});
}

std::vector<tower_ptr> tower_builder::extend(const tower_ptr& top, std::uint64_t plain,
                                             std::size_t grown) const {
  std::vector<tower_ptr> found;
  std::optional<std::uint64_t> trigger = min_run_ + 2;
  while (trigger) {
    const tower_ptr taller = with_group(top, {plain, run_list(grown), *trigger});
    if (!taller) break;
    found.push_back(taller);
    if (grown == 0 || taller->seed == min_run_ + 1) break;
    trigger = rules_.trigger_for_smaller_seed(taller->lowest.trigger);
  }
  return found;
}

std::vector<tower_ptr> tower_builder::lightest_by_height() const {
  std::vector<std::vector<tower_ptr>> by_height{{empty()}};
  std::vector<tower_ptr> lightest;
  for (std::size_t height = 0; height < by_height.size(); ++height) {
    const std::vector<tower_ptr> towers = undominated(std::move(by_height[height]));
    lightest.push_back(*std::ranges::min_element(
        towers, {}, [](const tower_ptr& top) { return input_length(*top); }));
    for (const tower_ptr& top : towers) {
      for (std::size_t grown = 0;; ++grown) {
        const std::vector<tower_ptr> taller = extend(top, top->floor, grown);
        if (taller.empty()) break;  // a group that does not fit has no larger one that does
        by_height.resize(std::max(by_height.size(), height + grown + 2));
        std::ranges::copy(taller, std::back_inserter(by_height[height + grown + 1]));
      }
    }
  }
  return lightest;
}

}  // namespace timsort::audit::three_run
