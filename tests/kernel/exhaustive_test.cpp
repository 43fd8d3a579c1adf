// Every small input, and every way in which a comparator can answer. The cutoff is 2, so that even
// these inputs merge.
#include <gtest/gtest.h>

#include <cstddef>
#include <vector>

#include "support/watched_sort.hpp"

namespace {

using namespace support;

// Between them, these have every value of every knob.
std::vector<timsort::dialect> small_dialects() {
  std::vector<timsort::dialect> all;
  for (const char* name : {"cpython-2002", "cpython-3.15", "openjdk-17", "cpp-timsort", "v8-15"}) {
    all.push_back(with_cutoff(timsort::dialect_named(name), 2));
    all.back().tiny /= 4;
  }
  return all;
}

// Counts in the base, lowest digit first. Returns false when it wraps round.
bool advance(keys& digits, int base) {
  for (int& digit : digits) {
    if (++digit < base) return true;
    digit = 0;
  }
  return false;
}

TEST(Exhaustive, R24_EveryInputOfUpToNineOverThreeValues) {
  for (const timsort::dialect& dialect : small_dialects()) {
    for (std::size_t n = 0; n <= 9; ++n) {
      keys input(n, 0);
      do {
        watched_sort run;
        ASSERT_EQ(run.sort(input, dialect).fault(dialect), "") << testing::PrintToString(input);
        ASSERT_EQ(run.status, TIMSORT_OK);
      } while (advance(input, 3));
    }
  }
}

// Walks the whole tree of answers, depth first: each call is told no, yes, and failure in turn.
std::size_t count_behaviours(const keys& input, const timsort::dialect& dialect) {
  std::vector<int> script;
  std::size_t behaviours = 0;
  do {
    watched_sort run;
    run.liar = [&](std::size_t call, bool) {
      if (call == script.size()) script.push_back(1);
      return script[call];
    };
    EXPECT_EQ(run.sort(input, dialect).fault(dialect), "") << testing::PrintToString(script);
    ++behaviours;
    while (!script.empty() && --script.back() < -1) script.pop_back();
  } while (!script.empty() && !testing::Test::HasFailure());
  return behaviours;
}

TEST(Exhaustive, R22_R23_EveryBehaviourOfTheComparatorOnUpToSix) {
  for (const timsort::dialect& dialect : small_dialects()) {
    std::size_t orders = 1;
    for (std::size_t n = 1; n <= 6; ++n) {
      orders *= n;
      EXPECT_GE(count_behaviours(keys(n, 0), dialect), orders);
    }
  }
}

// Two runs that start (or, mirrored, end) with 17 wins for B, so that the merge is galloping when it
// meets `choices`. Choice 0 gives `width` copies of the next key to A, 1 to B, and 2 to both.
std::pair<keys, std::size_t> galloping_merge(const keys& choices, std::size_t width,
                                             bool mirrored) {
  keys a;
  keys b;
  int key = 0;
  while (key < 17) b.push_back(key++);
  for (const int choice : choices) {
    if (choice != 1) a.insert(a.end(), width, key);
    if (choice != 0) b.insert(b.end(), width, key);
    ++key;
  }
  a.push_back(key);
  if (mirrored) {
    std::swap(a, b);
    for (keys* run : {&a, &b}) {
      std::reverse(run->begin(), run->end());
      for (int& each : *run) each = -each;
    }
  }
  const std::size_t mid = a.size();
  a.insert(a.end(), b.begin(), b.end());
  return {a, mid};
}

// Blocks of one end the galloping, and blocks of seven keep it going.
constexpr std::pair<std::size_t, bool> forms[] = {{1, false}, {1, true}, {7, false}, {7, true}};

TEST(Exhaustive, R20_EveryInterleavingOfSevenBlocksInGallopMode) {
  for (const timsort::dialect& dialect : small_dialects()) {
    keys choices(7, 0);
    do {
      for (const auto& [width, mirrored] : forms) {
        const auto [input, mid] = galloping_merge(choices, width, mirrored);
        watched_sort run;
        ASSERT_EQ(run.merge(input, mid, dialect).fault(dialect), "")
            << testing::PrintToString(input);
        ASSERT_EQ(run.status, TIMSORT_OK);
      }
    } while (advance(choices, 3));
  }
}

TEST(Exhaustive, R22_R23_OneWrongAnswerAtEveryCallInGallopMode) {
  const timsort::dialect& dialect = timsort::dialect_named("openjdk-17");
  std::size_t rejected[2] = {0, 0};
  keys choices(4, 0);
  do {
    for (const auto& [width, mirrored] : forms) {
      const auto [input, mid] = galloping_merge(choices, width, mirrored);
      const std::size_t calls = watched_sort().merge(input, mid, dialect).calls.size();
      for (std::size_t wrong = 0; wrong < 2 * calls; ++wrong) {
        watched_sort run;
        run.liar = [&](std::size_t call, bool truth) -> int {
          if (call != wrong / 2) return truth;
          return wrong % 2 == 0 ? -1 : !truth;
        };
        ASSERT_EQ(run.merge(input, mid, dialect).fault(dialect), "");
        rejected[mirrored] += run.status == TIMSORT_INCONSISTENT;
      }
    }
  } while (advance(choices, 3));
  EXPECT_GT(rejected[0], 0U);
  EXPECT_GT(rejected[1], 0U);
}

}  // namespace
