// A port with several ways in.
#include <gtest/gtest.h>

#include "kernel_port.hpp"
#include "oracle/cases/keys.hpp"

namespace timsort::oracle {
namespace {

const dialect& sound() { return dialect_named("cpython-2.7"); }

check_options only(std::vector<std::string> globs) {
  check_options options;
  options.cases.only = std::move(globs);
  return options;
}

spoiler loses_one_of(std::size_t least) {
  return [least](const sort_case& input, outcome& result) {
    if (input.keys.size() >= least) result.order.pop_back();
  };
}

void dies_on_a_range(const sort_case& input, outcome& result) {
  if (range_of(input).lo == 0) return;
  result = {};
  result.how = ending::died;
  result.message = "The process died.";
}

TEST(Calls, TheShortCasesAreFewAndShowTheThreeRunRule) {
  check_options options;
  options.cases.skip = {"trim", "gallop", "depth"};
  const check_result result =
      check_port({call_of(sound()), call_of(dialect_named("openjdk-8"))}, options);
  ASSERT_EQ(result.findings.size(), 1U);
  EXPECT_EQ(result.findings[0].what, kind::stack_invariant);
  EXPECT_EQ(result.findings[0].call, 1U);
  EXPECT_EQ(status_of(result, property::stack), standing::broken);
  EXPECT_TRUE(result.risk);
  EXPECT_EQ(result.learned.rule_name(), "four");
  EXPECT_EQ(result.calls[0].cases + result.calls[1].cases, result.cases());
  EXPECT_LT(10 * result.calls[1].cases, result.calls[0].cases);
}

TEST(Calls, AKindIsReportedOnceWithTheAdviceOfItsCall) {
  std::vector calls = {call_of(sound()), call_of(sound(), loses_one_of(2)),
                       call_of(sound(), loses_one_of(1))};
  calls[1].advice = {{kind::permutation, "Mine."}, {kind::order, "Another."}};
  calls[2].advice = {{kind::permutation, "Not mine."}};
  const check_result result = check_port(calls, only({"small"}));
  ASSERT_EQ(result.findings.size(), 1U);
  EXPECT_EQ(result.findings[0].call, 1U);
  EXPECT_EQ(result.findings[0].input.keys.size(), 2U);
  EXPECT_TRUE(result.findings[0].message().ends_with("\nMine."));
}

TEST(Calls, OnlyTheFirstIsHeldToADialect) {
  check_options options = only({"gallop/*-of-9"});
  options.expect = "cpython-2.7";
  const check_result result =
      check_port({call_of(sound()), call_of(dialect_named("openjdk-17"))}, options);
  EXPECT_TRUE(result.findings.empty());
  EXPECT_GT(result.calls[1].cases, 0U);
}

TEST(Calls, OneThatDoesNotStartIsAnErrorThatLosesNothing) {
  const bound_call absent{[]() -> std::unique_ptr<port> { throw std::runtime_error("no"); },
                          "f(a)"};
  const std::vector calls = {call_of(sound(), loses_one_of(3)), absent};
  for (const check_result& result :
       {check_port(calls, only({"small"})), replay_case(calls, case_of(descending(3)), false)}) {
    EXPECT_EQ(result.ended_by, "with the call f(a), no");
    EXPECT_EQ(result.findings.size(), 1U);
  }
}

TEST(Calls, WhatAnotherLeftOutIsNotHeld) {
  const auto dies = [](const sort_case& /*input*/, outcome& result) { result.how = ending::died; };
  const check_result result =
      check_port({call_of(sound()), call_of(sound(), dies)}, only({"small"}));
  EXPECT_GT(result.skipped(), 0U);
  EXPECT_EQ(status_of(result, property::stability), standing::not_judged);
}

TEST(Calls, AReplayGoesToEachThatCanTakeTheCase) {
  sort_case input = case_of(descending(5));
  input.range = {1, 4};
  const bound_call whole = call_of(sound(), loses_one_of(5), {});
  const check_result result =
      replay_case({whole, call_of(sound()), call_of(sound(), dies_on_a_range)}, input, false);
  ASSERT_EQ(result.findings.size(), 1U);
  EXPECT_EQ(result.findings[0].what, kind::range);
  EXPECT_EQ(result.findings[0].call, 2U);
  EXPECT_EQ(result.cases(), 2U);
  EXPECT_THROW(replay_case({whole, whole}, input, false), std::invalid_argument);
}

TEST(Calls, SkippedRangesAreNotFuzzedEither) {
  check_options options = only({"small/empty"});
  options.fuzz_seconds = 0.05;
  const std::vector calls = {call_of(sound(), dies_on_a_range)};
  EXPECT_EQ(check_port(calls, options).findings.at(0).what, kind::range);
  options.cases.skip = {"ranges"};
  EXPECT_TRUE(check_port(calls, options).findings.empty());
}

TEST(Calls, APortThatIgnoresItsComparatorIsToldSo) {
  for (const bool throws : {false, true}) {
    const auto ignores = [=](const sort_case& input, outcome& result) {
      if (input.keys.size() < 2) return;
      result.count = 0;
      result.calls.clear();
      std::ranges::sort(result.order);
      if (!throws) return;
      result.how = ending::threw;
      result.message = "an element was compared by its own operators";
    };
    const check_result result = check_port({call_of(sound(), ignores)}, only({"small"}));
    ASSERT_EQ(result.findings.size(), 1U);
    EXPECT_TRUE(result.findings[0].advice.starts_with("The port never calls its comparator."));
  }
}

}  // namespace
}  // namespace timsort::oracle
