#include <gtest/gtest.h>

#include <map>
#include <numeric>
#include <random>

#include "audit/deepest.hpp"
#include "audit/play.hpp"
#include "audit/three_run/bound.hpp"
#include "exhaustive.hpp"

namespace timsort::audit {
namespace {

constexpr std::uint64_t small_cutoffs[] = {2, 3, 4, 5, 6, 7, 8, 9, 11, 13, 16, 17, 32, 33};
constexpr timsort_rule all_rules[] = {TIMSORT_RULE_THREE, TIMSORT_RULE_FOUR, TIMSORT_RULE_POWER};

struct depths {
  std::size_t found;
  std::size_t bound;
};

// Also checks the witness, by the test's own minrun.
depths depths_at(const policy& sort, std::uint64_t n) {
  depth_finder finder(sort, n);
  const witness example = finder.shortest_witness(finder.deepest_found({n, n}), {n, n}).value();
  EXPECT_EQ(std::accumulate(example.runs.begin(), example.runs.end(), std::uint64_t{0}), n);
  for (std::size_t k = 0; k + 1 < example.runs.size(); ++k) {
    EXPECT_GE(example.runs[k], exhaustive::min_run(sort, n, k));
  }
  return {play(sort.rule, example.runs).depth, finder.upper_bound({n, n})};
}

// Calls check(policy, n, true depth) wherever exhaustive search is quick.
template <class Check>
void for_small_inputs(timsort_rule rule, Check check) {
  std::map<std::size_t, exhaustive::census> by_least;
  for (const std::uint64_t cutoff : small_cutoffs) {
    const policy sort{rule, cutoff};
    for (std::size_t n = 0; n < 200; ++n) {
      const std::size_t least = exhaustive::min_run(sort, n, 0);
      const std::size_t longest = std::min<std::size_t>(200, 88 + 8 * least);
      if (n > longest) continue;
      if (!by_least.contains(least)) by_least[least] = exhaustive::all_stacks(rule, least, longest);
      SCOPED_TRACE(testing::Message() << "cutoff " << cutoff << ", length " << n);
      check(sort, n, by_least[least].depth[n]);
    }
  }
}

TEST(FourRunRule, EqualsExhaustiveSearch) {
  for_small_inputs(TIMSORT_RULE_FOUR, [](const policy& sort, std::size_t n, std::size_t truth) {
    const auto [found, bound] = depths_at(sort, n);
    EXPECT_EQ(found, truth);
    EXPECT_EQ(bound, truth);
  });
}

TEST(ThreeRunRule, SearchEqualsExhaustiveSearchAndTheBoundIsAtMostOneAbove) {
  for_small_inputs(TIMSORT_RULE_THREE, [](const policy& sort, std::size_t n, std::size_t truth) {
    const auto [found, bound] = depths_at(sort, n);
    EXPECT_EQ(found, truth);
    EXPECT_GE(bound, truth);
    EXPECT_LE(bound, truth + 1);
  });
}

TEST(ThreeRunRule, NoPileOutweighsItsBound) {
  for (const std::size_t least : {2U, 3U, 5U}) {
    const auto heaviest = exhaustive::all_stacks(TIMSORT_RULE_THREE, least, 110).heaviest;
    for (std::size_t entry = least; entry < heaviest.size(); ++entry) {
      EXPECT_LE(heaviest[entry], three_run::heaviest_pile(least, entry)) << least << " " << entry;
    }
  }
}

// The fixed point of the recurrences in spec/stack-depth.md, when m is negligible.
TEST(ThreeRunRule, ThePileBoundApproachesThreePlusRootSeven) {
  constexpr std::uint64_t entry = std::uint64_t{1} << 40;
  EXPECT_NEAR(static_cast<double>(three_run::heaviest_pile(16, entry)) / entry, 5.6458, 0.03);
}

TEST(Powersort, EqualsExhaustiveSearch) {
  for (const std::uint64_t cutoff : small_cutoffs) {
    for (std::size_t n = 0; n < 70 + 2 * cutoff; ++n) {
      SCOPED_TRACE(testing::Message() << "cutoff " << cutoff << ", length " << n);
      const policy sort{TIMSORT_RULE_POWER, cutoff};
      const auto [found, bound] = depths_at(sort, n);
      EXPECT_EQ(found, exhaustive::deepest_powersort(sort, n));
      EXPECT_EQ(bound, found);
    }
  }
}

TEST(Powersort, WithVaryingMinrunIsBracketedAndFromCutoffTwelveExact) {
  for (const std::uint64_t cutoff : {3U, 6U, 12U, 13U, 32U}) {
    for (std::size_t n = 0; n < 40 + 4 * cutoff; ++n) {
      SCOPED_TRACE(testing::Message() << "cutoff " << cutoff << ", length " << n);
      const policy sort{TIMSORT_RULE_POWER, cutoff, TIMSORT_MINRUN_VARYING};
      const auto [found, bound] = depths_at(sort, n);
      const std::size_t truth = exhaustive::deepest_powersort(sort, n);
      EXPECT_LE(found, truth);
      EXPECT_GE(bound, truth);
      EXPECT_TRUE(cutoff < 12 || found == bound);
    }
  }
}

TEST(ThreeRunRule, PassesTheDepthsOf2015) {
  const std::map<std::uint64_t, std::size_t> published{
      {64, 3}, {128, 4}, {160, 5}, {65536, 21}, {131072, 23}, {1 << 26, 41}, {1 << 30, 49}};
  const std::map<std::uint64_t, std::size_t> ours{
      {64, 3}, {128, 5}, {160, 5}, {65536, 22}, {131072, 25}, {1 << 26, 47}, {1 << 30, 58}};
  for (const auto& [n, depth] : published) {
    const auto [found, bound] = depths_at({TIMSORT_RULE_THREE, 32}, n);
    EXPECT_GE(found, depth) << n;
    EXPECT_EQ(found, ours.at(n)) << n;
    EXPECT_LE(bound, found + 1) << n;
  }
}

TEST(AnyRule, WitnessesReplayAndKeepUnderTheBoundAtAnyScale) {
  std::mt19937_64 random(1);
  for (const timsort_rule rule : all_rules) {
    const bool is_exact = rule != TIMSORT_RULE_THREE;
    for (int trial = 0; trial < (is_exact ? 2000 : 24); ++trial) {
      const std::uint64_t cutoff = 2 + random() % (trial % 4 == 0 ? max_cutoff - 1 : 130);
      const std::uint64_t bits = random();
      const std::uint64_t n = trial == 1 ? max_length : bits >> (1 + random() % 63);
      SCOPED_TRACE(testing::Message() << rule_name(rule) << " " << cutoff << " " << n);
      const auto [found, bound] = depths_at({rule, cutoff}, n);
      EXPECT_LE(found, bound);
      EXPECT_LE(bound, found + (is_exact ? 0 : 1 + found / 30));
    }
  }
}

TEST(AnyRule, ARangeHasTheDepthOfItsWorstLength) {
  for (const timsort_rule rule : all_rules) {
    for (const std::uint64_t cutoff : {2U, 7U, 32U}) {
      depth_finder finder({rule, cutoff}, 1500);
      for (const std::uint64_t first : {0U, 33U, 120U, 700U}) {
        std::size_t found = 0;
        std::size_t bound = 0;
        for (std::uint64_t last = first; last <= 1500; ++last) {
          found = std::max(found, finder.deepest_found({last, last}));
          bound = std::max(bound, finder.upper_bound({last, last}));
          ASSERT_EQ(finder.deepest_found({first, last}), found) << first << " to " << last;
          ASSERT_EQ(finder.upper_bound({first, last}), bound) << first << " to " << last;
        }
      }
    }
  }
}

TEST(DeepestRuns, RefusesWhatNoSortHas) {
  EXPECT_THROW(deepest_runs(TIMSORT_RULE_FOUR, 1, 100), std::invalid_argument);
  EXPECT_THROW(deepest_runs(TIMSORT_RULE_FOUR, 32, max_length + 1), std::invalid_argument);
  EXPECT_EQ(deepest_runs(TIMSORT_RULE_THREE, 32, 0), run_list{});
  EXPECT_EQ(deepest_runs(TIMSORT_RULE_POWER, 32, 31), run_list{31});
}

}  // namespace
}  // namespace timsort::audit
