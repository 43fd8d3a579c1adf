// Judging is a pure function, so these tests make up what a port did.
#include "oracle/judge/judge.hpp"

#include <gtest/gtest.h>

#include "oracle/cases/keys.hpp"
#include "oracle/evidence/calls.hpp"
#include "oracle/judge/cost.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/model/reference.hpp"
#include "random_dialect.hpp"

namespace timsort::oracle {
namespace {

constexpr std::uint64_t roomy = 1U << 30;

profile profile_of(const dialect& which) {
  profile learned;
  learned.built_as = design::timsort;
  learned.finds_runs = learned.binary_insertion = true;
  learned.cutoff = learned.first_split = learned.longest_block = which.cutoff;
  learned.minrun = which.minrun;
  learned.rule = kernel_rule(which.rule);
  return learned;
}

// A right sort of the whole case, with these calls.
observation sorted_with(const sort_case& input, call_list calls) {
  observation seen{{}, {{roomy, roomy}, {}}};
  seen.first.result.order = stable_order(input.keys);
  seen.first.result.count = calls.size();
  seen.first.result.calls = std::move(calls);
  return seen;
}

observation sorted_as(const dialect& which, const sort_case& input) {
  return sorted_with(input, sort_as(which, input.keys).calls);
}

std::vector<kind> kinds_in(const judgement& verdict) {
  std::vector<kind> all;
  all.reserve(verdict.failures.size());
  for (const failure& found : verdict.failures) all.push_back(found.sign.what);
  return all;
}

TEST(Judge, SaysWhichPropertiesACaseHasShown) {
  const profile learned = profile_of(default_dialect);
  const auto judged = [&](const sort_case& input) {
    return judge(input, sorted_as(default_dialect, input), learned).judged;
  };
  EXPECT_EQ(judged(case_of({2, 1})), (std::set{property::result, property::cost}));
  EXPECT_TRUE(judged(case_of({1, 1})).contains(property::stability));
  EXPECT_TRUE(judged(case_of(overlapping_runs({300, 200, 100}))).contains(property::stack));
  // These runs are shorter than minrun, so they are not the ones on the stack.
  EXPECT_FALSE(judged(case_of(overlapping_runs({30, 20, 10, 90}))).contains(property::stack));
}

TEST(Judge, PlainNumbersShowOnlyTheResult) {
  const sort_case input = case_of({1, 1, 0});
  observation seen = sorted_with(input, {});
  seen.features.numbers = true;
  EXPECT_EQ(judge(input, seen, {}).judged, std::set{property::result});
}

TEST(Judge, TheThreeRunRuleShowsThroughAnyOtherCalls) {
  const sort_case input = case_of(overlapping_runs({206, 136, 38, 34, 46, 52}));
  seeded_random random(1, "peeks");
  for (const char* name : {"cpython-2.3", "cpython-2.7"}) {
    const dialect& which = dialect_named(name);
    call_list calls = {{511, 0}};
    for (const call made : sort_as(which, input.keys).calls) {
      calls.push_back(made);
      const auto at = static_cast<place>(random.below(511));
      if (random.one_in(3)) calls.insert(calls.end(), {{at, at + 1}, {at, at}});
    }
    const judgement verdict = judge(input, sorted_with(input, calls), profile_of(which));
    EXPECT_TRUE(verdict.judged.contains(property::stack));
    EXPECT_EQ(kinds_in(verdict), which.rule == TIMSORT_RULE_THREE
                                     ? std::vector{kind::stack_invariant}
                                     : std::vector<kind>());
  }
}

TEST(Judge, AnUnknownRuleIsNeitherBlamedNorCleared) {
  const dialect& which = dialect_named("cpython-2.3");
  const sort_case input =
      case_of(overlapping_runs({2060, 1360, 380, 340, 460, 65, 66, 67, 68, 69}));
  profile learned = profile_of(which);
  learned.rule.reset();
  const judgement unknown = judge(input, sorted_as(which, input), learned);
  EXPECT_TRUE(unknown.failures.empty());
  EXPECT_FALSE(unknown.judged.contains(property::stack));

  learned.tests_invariant = true;
  EXPECT_EQ(kinds_in(judge(input, sorted_as(which, input), learned)),
            std::vector{kind::stack_invariant});
  EXPECT_TRUE(judge(input, sorted_as(default_dialect, input), learned).failures.empty());
}

TEST(Judge, ASortThatWasStoppedIsLeftOutUnlessItIsEndless) {
  seeded_random random(1, "stopped");
  const sort_case input = case_of(shuffled(3000, random));
  observation seen = sorted_as(default_dialect, input);
  outcome& result = seen.first.result;
  result.how = ending::threw;
  seen.first.limits.calls = result.count - 1;
  const judgement stopped = judge(input, seen, profile_of(default_dialect));
  EXPECT_EQ(stopped.left_out, gap::too_slow);
  EXPECT_TRUE(stopped.judged.empty());

  result.calls.resize(3 * result.calls.size(), {1, 2});
  EXPECT_EQ(kinds_in(judge(input, seen, {})), std::vector{kind::hang});
}

TEST(Judge, LackOfMemoryExcusesOnlyALongInput) {
  observation seen{{}, {{roomy, 0}, {}}};
  seen.first.result.how = ending::died;
  seen.first.result.cause = error_cause::memory;
  const sort_case huge = case_of_runs({3000000, 2000000});
  EXPECT_EQ(judge(huge, seen, {}).left_out, gap::no_memory);
  EXPECT_EQ(kinds_in(judge(case_of({2, 1}), seen, {})), std::vector{kind::crash});
  seen.first.result.cause = error_cause::unknown;
  EXPECT_EQ(kinds_in(judge(huge, seen, {})), std::vector{kind::crash});
}

TEST(Judge, AThrowThatNeverCameExcusesNothing) {
  sort_case input = case_of({2, 1});
  input.comparator.throw_at = 1;
  observation seen = sorted_with(input, {});
  seen.first.result.order = {0, 1};
  EXPECT_EQ(kinds_in(judge(input, seen, {})), std::vector{kind::order});
  seen.first.result.count = 1;
  EXPECT_TRUE(judge(input, seen, {}).failures.empty());
}

TEST(Judge, AskingAgainCostsNothingAndAskingMoreDoes) {
  const sort_case input = case_of(ascending(100));
  call_list again;
  call_list more;
  for (place high = 1; high < 100; high++) {
    for (place low = 0; low < high; low++) {
      again.push_back({low, low + 1});
      more.push_back({low, high});
    }
  }
  const profile learned = profile_of(default_dialect);
  EXPECT_TRUE(judge(input, sorted_with(input, again), learned).failures.empty());
  EXPECT_EQ(kinds_in(judge(input, sorted_with(input, more), learned)),
            std::vector{kind::comparisons});
}

TEST(Results, EachWrongResultHasItsKind) {
  const key_list keys = {1, 0, 1};
  EXPECT_FALSE(wrong_order(keys, {1, 0, 2}));
  EXPECT_EQ(wrong_order(keys, {1, 2, 0})->sign.what, kind::stability);
  EXPECT_EQ(wrong_order(keys, {2, 0, 1})->sign.what, kind::order);
  for (const auto& order :
       std::vector<std::vector<place>>{{1, 0}, {1, 0, 0}, {1, 0, 3}, {1, 0, 2, -1}}) {
    EXPECT_EQ(wrong_order(keys, order)->sign.what, kind::permutation);
  }
  EXPECT_EQ(wrong_order({4, 5, 6, 7, 0}, {4, 0, 0, 0, 0})->evidence,
            "4, 5, 6, 7, 0 came out as 0, 4, 4, 4, 4. The result lacks 3 elements (the first stood "
            "at 1) and has 3 duplicates.");
}

TEST(Cost, NoDialectComesNearTheBound) {
  seeded_random random(1, "cost");
  for (int i = 0; i < 2000; i++) {
    const dialect which = random_dialect(random);
    port_traits target;
    target.policy.cutoff = which.cutoff;
    const key_list keys = fuzz_case(target, random).keys;
    EXPECT_LE(3 * sort_as(which, keys).calls.size(),
              2 * allowed_questions(natural_runs(keys), profile_of(which)));
  }
}

TEST(Cost, ALoopIsToldFromALongSort) {
  seeded_random random(1, "loop");
  call_list calls = sort_as(default_dialect, shuffled(200, random)).calls;
  EXPECT_FALSE(ends_in_a_loop(calls));
  for (place i = 0; i < 5000; i++) calls.push_back({i % 97, 100});
  EXPECT_TRUE(ends_in_a_loop(calls));
}

}  // namespace
}  // namespace timsort::oracle
