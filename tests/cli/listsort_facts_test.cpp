// What the 2002 text states besides its table of counts.
#include <gtest/gtest.h>
#include <timsort/policy.h>

#include <algorithm>
#include <random>
#include <timsort/handles.hpp>

#include "audit/play.hpp"

namespace timsort::cli {
namespace {

struct merge_cost {
  std::size_t comparisons = 0;
  std::vector<handle> scratch;
};

merge_cost merge_at(std::vector<handle> items, std::size_t mid) {
  merge_cost cost;
  timsort_host host{};
  host.comparator.context = host.allocator.context = &cost;
  host.comparator.less = [](void* context, handle x, handle y) {
    ++static_cast<merge_cost*>(context)->comparisons;
    return x < y ? 1 : 0;
  };
  host.allocator.reserve = [](void* context, std::size_t count) {
    std::vector<handle>& scratch = static_cast<merge_cost*>(context)->scratch;
    scratch.resize(std::max(count, scratch.size()));
    return scratch.data();
  };
  EXPECT_EQ(
      timsort_merge_with(items.data(), mid, items.size(), &dialect_named("cpython-2002"), &host),
      TIMSORT_OK);
  EXPECT_TRUE(std::ranges::is_sorted(items));
  return cost;
}

TEST(Text2002, GallopingCostsWhatItsTableSays) {
  const std::size_t published[] = {1, 2, 4, 4, 6, 6, 6, 6, 8, 8, 8, 8};
  for (std::size_t place = 0; place < std::size(published); ++place) {
    // Merging in one key is a gallop for its place, and one call to trim it (R16).
    std::vector<handle> items = indices(64);
    items.push_back(static_cast<handle>(place) - 1);
    EXPECT_EQ(merge_at(items, 64).comparisons - 1, published[place]) << place;
  }
}

TEST(Text2002, MinrunIs33For2112) {
  EXPECT_EQ(timsort_fixed_minrun(timsort_divide(2112, 64)), 33U);
}

TEST(Text2002, TheStackExamplesMergeAsShown) {
  const auto first_merge = [](std::vector<std::size_t> bounds) {
    return timsort_next_merge(TIMSORT_RULE_THREE, bounds.data(), bounds.size() - 1);
  };
  EXPECT_EQ(first_merge({0, 30, 50, 60}), 1U);      // 30, 20, 10: B with C
  EXPECT_EQ(first_merge({0, 500, 900, 1900}), 0U);  // 500, 400, 1000: A with B

  const audit::run_list halving{128, 64, 32, 16, 8, 4, 2, 2};
  const audit::playback played = audit::play(TIMSORT_RULE_THREE, halving);
  EXPECT_EQ(played.deepest_stack, halving);
  EXPECT_EQ(played.last_stack, audit::run_list{256});
}

TEST(Text2002, ScratchIsAtMostTheShorterRunAfterTrimming) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<handle> items;
    const auto add_run = [&] {
      auto key = static_cast<handle>(random() % 200);
      for (auto left = 1 + random() % 100; left > 0; --left) {
        items.push_back(key += static_cast<handle>(random() % 5));
      }
      return items.size();
    };
    const std::size_t mid = add_run();
    add_run();
    const auto a = std::span(items).first(mid);
    const auto b = std::span(items).subspan(mid);
    const auto a_left = std::ranges::count_if(a, [&](handle key) { return key > b.front(); });
    const auto b_left = std::ranges::count_if(b, [&](handle key) { return key < a.back(); });
    EXPECT_LE(std::ssize(merge_at(items, mid).scratch), std::min(a_left, b_left));
  }
}

}  // namespace
}  // namespace timsort::cli
