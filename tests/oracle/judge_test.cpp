#include <gtest/gtest.h>

#include <sstream>

#include "oracle/cases/keys.hpp"
#include "oracle/check.hpp"
#include "oracle/judge/cost.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/port/protocol.hpp"
#include "oracle/port/serve.hpp"

namespace timsort::oracle {
namespace {

// The kernel with any knobs, through the protocol but without a process.
class kernel_port final : public port {
 public:
  explicit kernel_port(const dialect& which) : which_(which) {}

  port_features features() override { return {true, true}; }
  void restart() override {}

  outcome sort(const sort_case& input, const sort_limits& limits) override {
    std::istringstream request(write_request(input, limits));
    std::ostringstream reply;
    serve_dialect(which_, request, reply);
    const std::string text = reply.str();
    reply_reader reader;
    reader.expect_reply(input.keys.size(), limits);
    reader.read(std::string_view(text).substr(text.find('\n')));
    return reader.take_outcome();
  }

 private:
  dialect which_;
};

dialect random_dialect(dice& random) {
  dialect which = default_dialect;
  which.cutoff = static_cast<unsigned>(random.between(16, 128));
  which.tiny = static_cast<unsigned>(random.below(17));
  which.minrun = static_cast<timsort_minrun_kind>(random.below(2));
  which.runs = static_cast<timsort_runs_kind>(random.below(2));
  which.rule = static_cast<timsort_rule>(random.below(3));
  which.gallop = static_cast<timsort_gallop_kind>(random.below(3));
  which.left_search = static_cast<timsort_left_search>(random.below(2));
  which.inconsistency = static_cast<timsort_inconsistency>(random.below(2));
  return which;
}

TEST(Judge, NamesAnyKnobsAndFaultsOnlyTheThreeRunRule) {
  dice random(1, "dialects");
  for (std::size_t shard = 1; shard <= 24; shard++) {
    const dialect which = random_dialect(random);
    SCOPED_TRACE("cutoff " + std::to_string(which.cutoff));
    kernel_port subject(which);
    check_options options;
    options.seed = shard;
    options.cases = {{}, {}, shard, 24};
    const check_result result = check_port(subject, options);
    EXPECT_EQ(result.learned.cutoff, which.cutoff);
    EXPECT_EQ(result.learned.minrun, which.minrun);
    EXPECT_EQ(result.learned.gallop, which.gallop);
    EXPECT_EQ(result.learned.rule_name(), audit::rule_name(which.rule));
    for (const finding& found : result.findings) {
      const bool due = found.what == kind::stack_invariant && which.rule == TIMSORT_RULE_THREE;
      EXPECT_TRUE(due || found.what == kind::drift) << found.message();
    }

    options.cases = {{"invariants"}, {}, 1, 1};
    const std::vector<reported_finding> findings = check_port(subject, options).findings;
    EXPECT_EQ(!findings.empty() && findings[0].what == kind::stack_invariant,
              which.rule == TIMSORT_RULE_THREE);
  }
}

TEST(Stacks, WhatIsRebuiltFromTheCallsIsWhatTheKernelDid) {
  dice random(1, "runs");
  for (int i = 0; i < 300; i++) {
    dialect which = random_dialect(random);
    run_list runs(random.between(2, 20));
    for (std::uint64_t& run : runs) run = which.cutoff + random.size_up_to(500);
    const reference_sort model = sort_as(which, overlapping_runs(runs));
    const std::optional<merge_history> seen = rebuild_merges(runs, model.calls);
    ASSERT_TRUE(seen);
    EXPECT_EQ(seen->merges, model.history.merges);
    EXPECT_EQ(seen->stacks, model.history.stacks);
  }
}

TEST(Stacks, NothingIsRebuiltIfARunWasExtended) {
  const run_list runs = {103, 68, 19, 17, 23, 26};
  EXPECT_FALSE(rebuild_merges(runs, sort_as(default_dialect, overlapping_runs(runs)).calls));
}

TEST(Stacks, ABrokenRunIsShorterThanTheTwoAboveIt) {
  EXPECT_EQ(broken_run({103, 68, 36, 23}), 0U);
  EXPECT_EQ(broken_run({200, 20, 21}), 1U);
  EXPECT_EQ(broken_run({104, 68, 36, 23}), std::nullopt);
}

TEST(Results, EachWrongResultHasItsKind) {
  const key_list keys = {1, 0, 1};
  EXPECT_FALSE(wrong_order(keys, {1, 0, 2}));
  EXPECT_EQ(wrong_order(keys, {1, 2, 0})->what, kind::stability);
  EXPECT_EQ(wrong_order(keys, {2, 0, 1})->what, kind::order);
  for (const auto& order :
       std::vector<std::vector<place>>{{1, 0}, {1, 0, 0}, {1, 0, 3}, {1, 0, 2, -1}}) {
    EXPECT_EQ(wrong_order(keys, order)->what, kind::permutation);
  }
  EXPECT_EQ(wrong_order({4, 5, 6, 7, 0}, {4, 0, 0, 0, 0})->evidence,
            "4, 5, 6, 7, 0 came out as 0, 4, 4, 4, 4. The result lacks 3 elements (the first stood "
            "at 1) and has 3 duplicates.");
}

TEST(Cost, NoDialectComesNearTheBound) {
  dice random(1, "cost");
  for (int i = 0; i < 2000; i++) {
    const dialect which = random_dialect(random);
    profile learned;
    learned.finds_runs = learned.binary_insertion = true;
    learned.cutoff = which.cutoff;
    learned.minrun = which.minrun;
    aim target;
    target.policy.cutoff = which.cutoff;
    const key_list keys = fuzz_case(target, random).keys;
    EXPECT_LE(3 * sort_as(which, keys).calls.size(), 2 * allowed_questions(keys, learned));
  }
}

TEST(Cost, ALoopIsToldFromALongSort) {
  dice random(1, "loop");
  call_list calls = sort_as(default_dialect, shuffled(200, random)).calls;
  EXPECT_FALSE(ends_in_a_loop(calls));
  for (place i = 0; i < 5000; i++) calls.push_back({i % 97, 100});
  EXPECT_TRUE(ends_in_a_loop(calls));
}

}  // namespace
}  // namespace timsort::oracle
