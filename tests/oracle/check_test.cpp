// The whole pipeline, on the kernel with any knobs.
#include "oracle/check.hpp"

#include <gtest/gtest.h>

#include "kernel_port.hpp"
#include "random_dialect.hpp"

namespace timsort::oracle {
namespace {

TEST(Check, NamesAnyKnobsAndFaultsOnlyTheThreeRunRule) {
  seeded_random random(1, "dialects");
  for (std::size_t shard = 1; shard <= 12; shard++) {
    const dialect which = random_dialect(random);
    SCOPED_TRACE("cutoff " + std::to_string(which.cutoff));
    check_options options;
    options.seed = shard;
    options.max_length = 20000;
    options.cases = {{}, {"invariants", "stacks", "depth"}, shard, 24};
    check_result result = check_port({call_of(which)}, options);
    EXPECT_EQ(result.learned.cutoff, which.cutoff);
    EXPECT_EQ(result.learned.minrun, which.minrun);
    EXPECT_EQ(result.learned.gallop, which.gallop);
    EXPECT_EQ(result.learned.rule_name(), audit::rule_name(which.rule));
    EXPECT_EQ(status_of(result, property::result), standing::held);

    options.cases = {{"invariants"}, {}, 1, 1};
    result = check_port({call_of(which)}, options);
    EXPECT_EQ(status_of(result, property::stack),
              which.rule == TIMSORT_RULE_THREE ? standing::broken : standing::held);
  }
}

TEST(Check, AKnobThatShortInputsCannotShowIsUnknownAndNotOther) {
  for (const char* name : {"openjdk-17", "cpython-3.15", "cpp-timsort"}) {
    const dialect& which = dialect_named(name);
    for (const std::size_t length : std::to_array<std::size_t>(
             {20, 40, 70, 100, 130, 200, 300, 599, 700, 1100, 1600, 2000, 3000, 4000})) {
      SCOPED_TRACE(std::string(name) + " to " + std::to_string(length));
      check_options options;
      options.cases.only = {"small/empty"};
      options.max_length = length;
      const profile learned = check_port({call_of(which)}, options).learned;
      EXPECT_TRUE(learned.gallop == which.gallop || learned.gallop_name() == "unknown");
      EXPECT_TRUE(learned.minrun == which.minrun || learned.minrun_name() == "unknown")
          << learned.minrun_name();
      EXPECT_EQ(learned.cutoff.value_or(which.cutoff), which.cutoff);
      EXPECT_EQ(learned.description(), "");
    }
  }
}

std::vector<kind> kinds_found(const check_result& result) {
  std::vector<kind> all;
  all.reserve(result.findings.size());
  for (const finding& found : result.findings) all.push_back(found.what);
  return all;
}

TEST(Check, MemoryThatIsKeptForReuseIsNoLeakAndHidesNone) {
  for (const bool leaks : {false, true}) {
    const auto spoil = [leaks, kept = std::size_t{0}](const sort_case& input,
                                                      outcome& result) mutable {
      const std::size_t length = input.keys.size();
      if (length > kept) result.leaked = length - std::exchange(kept, length);
      if (leaks && length == 7) result.leaked += 96;
    };
    check_options options;
    options.cases.only = {"small"};
    const check_result result = check_port({call_of(default_dialect, spoil)}, options);
    ASSERT_EQ(kinds_found(result), leaks ? std::vector{kind::leak} : std::vector<kind>());
    if (!leaks) continue;
    EXPECT_FALSE(result.findings[0].is_fault());
    EXPECT_NE(result.findings[0].evidence.find("96 bytes"), std::string::npos);
    EXPECT_EQ(kinds_found(
                  replay_case({call_of(default_dialect, spoil)}, result.findings[0].input, false)),
              std::vector{kind::leak});
  }
}

TEST(Check, AnIteratorOutOfItsRangeIsExplainedEvenOnOneElement) {
  for (const ending how : {ending::threw, ending::died}) {
    const auto spoil = [how](const sort_case& /*input*/, outcome& result) {
      result.how = how;
      result.message = "an iterator was moved out of its range";
    };
    const check_result result = replay_case({call_of(default_dialect, spoil)}, case_of({0}), false);
    ASSERT_EQ(kinds_found(result), std::vector{kind::crash});
    EXPECT_NE(result.findings[0].advice.find("even if it is never read"), std::string::npos);
    EXPECT_EQ(result.findings[0].advice.find("needs no work"), std::string::npos);
  }
}

TEST(Check, APortThatMissortsIsNotLiedToUnlessThatIsAllowed) {
  const auto spoil = [](const sort_case& input, outcome& result) {
    if (input.keys.size() == 1) result.order.clear();
  };
  check_options options;
  options.cases.only = {"small/?", "lying/always*"};
  bool told = false;
  options.progress = [&](const progress_step& step) { told |= step.found_fault; };
  check_result result = check_port({call_of(default_dialect, spoil)}, options);
  EXPECT_TRUE(std::exchange(told, false));
  EXPECT_GT(result.families.at(1).left_out[gap::already_failed], 0U);

  options.allowed = {kind::permutation};
  result = check_port({call_of(default_dialect, spoil)}, options);
  EXPECT_FALSE(told);
  EXPECT_EQ(result.skipped(), 0U);
}

TEST(Check, AnErrorMidwayKeepsWhatWasFoundAndCountsWhatWasNot) {
  check_options options;
  options.cases.only = {"invariants", "lengths"};
  options.progress = [](const progress_step& step) {
    if (step.stage == "lengths") throw std::runtime_error("the adapter is gone");
  };
  const check_result result = check_port({call_of(dialect_named("cpython-2.3"))}, options);
  EXPECT_EQ(result.ended_by, "the adapter is gone");
  EXPECT_EQ(status_of(result, property::stack), standing::broken);
  EXPECT_EQ(status_of(result, property::result), standing::not_judged);
  ASSERT_EQ(result.families.size(), 2U);
  EXPECT_EQ(result.families[0].skipped(), 0U);
  EXPECT_EQ(result.families[1].cases, 0U);
  EXPECT_GT(result.families[1].skipped(), 100U);
}

}  // namespace
}  // namespace timsort::oracle
