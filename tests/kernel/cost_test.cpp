// The bounds of spec/cost.md: their arithmetic, and real sorts of inputs that come close to them.
#include <gtest/gtest.h>
#include <timsort/policy.h>

#include <cmath>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "support/watched_sort.hpp"

namespace {

using namespace support;

// The lengths by which Buss and Knop showed that the rate of 1.5 is reached, in units of 2.
void append_worst_runs(lengths& runs, std::size_t units) {
  std::vector<std::pair<std::size_t, bool>> pending = {{units, true}};
  while (!pending.empty()) {
    const auto [size, split] = pending.back();
    pending.pop_back();
    if (!split || size <= 3) {
      runs.push_back(2 * size);
      continue;
    }
    const std::size_t half = size / 2;
    pending.insert(pending.end(), {{size - 2 * half + 1, false}, {half - 1, true}, {half, true}});
  }
}

std::vector<keys> hard_inputs() {
  lengths worst;
  append_worst_runs(worst, 1 << 12);
  lengths falling;
  for (std::size_t length = 150; length >= 2; --length) falling.push_back(length);
  lengths long_then_short(1000, 2);
  long_then_short[0] = 20000;
  return {keys_of({{.length = 20000, .way = direction::shuffled}}),
          keys_of({{.length = 9000, .way = direction::down, .ties = 3}}),
          keys_with_runs(worst),
          keys_with_runs(falling),
          keys_with_runs(lengths(falling.rbegin(), falling.rend())),
          keys_with_runs(long_then_short)};
}

TEST(Cost, R25_XlgxIsTheSumThatTheProofDefines) {
  std::uint64_t sum = 0;
  EXPECT_EQ(timsort_xlgx(0), 0U);
  for (std::uint64_t x = 1; x <= 70000; sum += timsort_bits(x++) + 1) {
    ASSERT_EQ(timsort_xlgx(x), sum);
    const auto real = static_cast<double>(x);
    const double excess = static_cast<double>(sum) / real - std::log2(real);
    ASSERT_GE(excess, -1e-9);
    ASSERT_LE(excess, 0.0861);
  }
}

TEST(Observer, R26_HearsHowMuchOfARunWasInserted) {
  watched_sort run;
  run.sort(keys_with_runs({5, 50, 40}), timsort::default_dialect);  // minrun is 48
  EXPECT_EQ(run.natural_runs, (lengths{5, 7}));
  EXPECT_EQ(run.runs, (lengths{48, 47}));
}

TEST(Cost, R28_TheBoundsHaveTheirStatedConstants) {
  const std::uint64_t saved = 16 * timsort_xlgx(64);  // 16 equal runs: H is 4
  EXPECT_EQ(timsort_merge_bound(TIMSORT_RULE_FOUR, 1024, saved), (6 + 3) * 1024U);
  EXPECT_EQ(timsort_merge_bound(TIMSORT_RULE_POWER, 1024, saved), (4 + 3) * 1024U);
  EXPECT_EQ(timsort_merge_bound(TIMSORT_RULE_THREE, 1024, saved), (16 + 2) * 1024U);
  EXPECT_EQ(timsort_worst_calls(TIMSORT_RULE_FOUR, 1024), (2 * 10 + 5) * 1024U);
  EXPECT_EQ(timsort_worst_calls(TIMSORT_RULE_POWER, 1024), (4 * 10 + 15) * 1024U / 3);
  EXPECT_EQ(timsort_worst_calls(TIMSORT_RULE_THREE, 1024), (16 * 10 + 11) * 1024U / 3);

  timsort::dialect dialect = timsort::default_dialect;
  for (const unsigned tiny : {0U, 3U, 64U, 65U, 5000U}) {
    for (const unsigned cutoff : {2U, 4U, 5U, 32U, 33U, 64U, 100000U}) {
      dialect.tiny = tiny;
      dialect.cutoff = cutoff;
      for (const std::size_t n : {0U, 1U, 5U, 64U, 1000U}) {
        const auto each = static_cast<std::uint64_t>(calls_per_element(dialect, n));
        EXPECT_EQ(timsort_call_bound(&dialect, n, 30), n * each + 40);
      }
    }
  }
}

TEST(Cost, R28_HardInputsStayWithinTheBounds) {
  for (const keys& input : hard_inputs()) {
    for (const char* name : {"cpython-2002", "openjdk-17", "cpython-3.15"}) {
      for (const unsigned cutoff : {2U, 64U, 4096U}) {
        const timsort::dialect dialect = with_cutoff(timsort::dialect_named(name), cutoff);
        watched_sort honest;
        EXPECT_EQ(honest.sort(input, dialect).fault(dialect), "") << name << ' ' << cutoff;
        EXPECT_EQ(honest.status, TIMSORT_OK);

        std::minstd_rand random(cutoff);
        watched_sort lying;
        lying.liar = [&](std::size_t, bool) { return random() % 3 == 0 ? 1 : 0; };
        EXPECT_EQ(lying.sort(input, dialect).fault(dialect), "") << name << ' ' << cutoff;
      }
    }
  }
}

TEST(Cost, R29_TheFourRunRuleCanCostMoreThanPowersortMay) {
  lengths runs;
  append_worst_runs(runs, 1 << 16);
  const keys input = keys_with_runs(runs);
  watched_sort run;
  run.sort(input, with_cutoff(timsort::default_dialect, 2));
  EXPECT_GT(static_cast<double>(run.merge_cost()),
            merge_cost_bound(TIMSORT_RULE_POWER, input.size(), runs));
}

TEST(Cost, R32_TheBoundOnOneMergeIsTheLesserOfTwo) {
  EXPECT_EQ(timsort_merge_calls(3, 99997), 135U);
  EXPECT_EQ(timsort_merge_calls(99997, 3), 135U);
  EXPECT_EQ(timsort_merge_calls(300, 300), 800U);
  EXPECT_EQ(timsort_merge_calls(0, 300), 0U);
  EXPECT_EQ(timsort_merge_calls(3ULL << 40, 3ULL << 40), 8ULL << 40);
}

// The keys 0 to 19,999 as two runs, the shorter of which is spread evenly through the other.
keys lopsided_runs(int shorter, bool shorter_first) {
  constexpr int n = 20000;
  keys spread;
  keys rest;
  const int gap = n / (shorter + 1);
  for (int key = 1; key <= n; ++key) {
    (key % gap == 0 && key / gap <= shorter ? spread : rest).push_back(key - 1);
  }
  keys& first = shorter_first ? spread : rest;
  const keys& second = shorter_first ? rest : spread;
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

TEST(Cost, R32_ALopsidedMergeTakesFewCallsInEitherDirection) {
  for (const char* name : {"cpython-2002", "openjdk-17", "cpython-3.15"}) {
    const timsort::dialect dialect = timsort::dialect_named(name);
    for (const int shorter : {1, 2, 3, 10, 40}) {
      for (const bool forward : {true, false}) {
        SCOPED_TRACE(testing::Message() << name << ' ' << shorter << ' ' << forward);
        const keys input = lopsided_runs(shorter, forward);
        const auto count = static_cast<std::size_t>(shorter);
        const std::size_t mid = forward ? count : input.size() - count;
        const std::size_t most = count * (count + 30 + 8);  // 20,000 has 15 bits
        watched_sort honest;
        EXPECT_EQ(honest.merge(input, mid, dialect).fault(dialect), "");
        EXPECT_LE(honest.calls.size(), most);

        std::minstd_rand random(1);
        watched_sort lying;
        lying.liar = [&](std::size_t, bool truth) { return truth != (random() % 9 == 0) ? 1 : 0; };
        EXPECT_LE(lying.merge(input, mid, dialect).calls.size(), most);
      }
    }
  }
}

// Each spell of galloping finds two short blocks, and the next long block just meets the threshold.
TEST(Cost, R32_FewBlocksCanStillTakeACallForEachElement) {
  keys left;
  keys right{0};
  int key = 1;
  for (int block = 7; block < 207; ++block) {
    for (int k = 0; k < block; ++k) right.push_back(key++);
    left.push_back(key++);
    right.push_back(key++);
    left.push_back(key++);
  }
  const std::size_t mid = left.size();
  left.insert(left.end(), right.begin(), right.end());
  ASSERT_EQ(left.size(), 21901U);

  timsort::dialect dialect = timsort::default_dialect;
  EXPECT_GT(watched_sort().merge(left, mid, dialect).calls.size(), 21000U);
  dialect.gallop = TIMSORT_GALLOP_FIXED;
  EXPECT_LT(watched_sort().merge(left, mid, dialect).calls.size(), 5000U);
}

}  // namespace
