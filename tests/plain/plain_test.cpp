// spec/plain_timsort.hpp is the default dialect.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <deque>
#include <functional>

#include "plain/beside_kernel.hpp"
#include "support/generators.hpp"
#include "support/recordings.hpp"

namespace {

using namespace support;

RC_GTEST_PROP(Plain, R24_SortsAsStableSortDoesWithTheKernelsCalls, ()) {
  RC_ASSERT(plain_fault(keys_of(*any_stretches())) == "");
}

RC_GTEST_PROP(Plain, R22_AThrowLeavesWhatTheKernelLeaves, ()) {
  const keys input = keys_of(*any_stretches());
  const auto last = *between<std::size_t>(0, plain_sort(input).calls.size());
  RC_ASSERT(plain_fault(input, [&](std::size_t call, bool truth) {
              return call == last ? -1 : static_cast<int>(truth);
            }) == "");
}

RC_GTEST_PROP(Plain, R23_ALiarGetsTheKernelsCalls, ()) {
  const keys input = keys_of(*any_stretches());
  const auto period = *between<std::size_t>(1, 60);
  RC_ASSERT(plain_fault(input, [&](std::size_t call, bool truth) {
              return static_cast<int>(truth != (call % period == 0));
            }) == "");
}

// Each way out of each merge loop, by a throw or a single lie at every call in turn.
TEST(Plain, R22_R23_AnyOneCallMayFailOrLie) {
  for (const auto& [left, right] : {std::pair(40, 50), {50, 40}}) {
    const keys input = keys_of({{.length = left, .start = 5, .block = 10, .gap = 20},
                                {.length = right, .block = 12, .gap = 20}});
    const std::size_t calls = plain_sort(input).calls.size();
    for (std::size_t odd = 0; odd < calls; ++odd) {
      for (const int answer : {-1, 0, 1}) {
        const auto lie = [&](std::size_t call, bool truth) {
          return call == odd ? answer : static_cast<int>(truth);
        };
        ASSERT_EQ(plain_fault(input, lie), "") << "call " << odd << " answers " << answer;
      }
    }
  }
}

TEST(Plain, MakesTheRecordedCallsOfTheDefaultDialect) {
  expect_recorded_calls("cpython-2.7.18",
                        [](const keys& input, bool) { return plain_sort(input).calls; });
}

template <class Container>
void expect_to_sort(const keys& input) {
  Container ours(input.begin(), input.end());
  Container theirs = ours;
  plain::timsort(ours.begin(), ours.end(), std::greater{});
  std::stable_sort(theirs.begin(), theirs.end(), std::greater{});
  EXPECT_EQ(ours, theirs);
}

TEST(Plain, TakesAnyRandomAccessIterator) {
  const keys input = keys_of({{.length = 500, .way = direction::shuffled, .gap = 0, .ties = 200}});
  expect_to_sort<std::deque<int>>(input);
  expect_to_sort<std::vector<bool>>(input);
}

TEST(PlainDeathTest, ARangeThatEndsBeforeItStartsIsRefused) {
  keys input{1, 2};
  EXPECT_DEATH(plain::timsort(input.end(), input.begin(), std::less{}), "first <= last");
}

}  // namespace
