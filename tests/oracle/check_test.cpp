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
