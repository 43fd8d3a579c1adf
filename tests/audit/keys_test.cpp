// Witnesses as real keys, sorted by the kernel.
#include "audit/keys.hpp"

#include <gtest/gtest.h>

#include <timsort/handles.hpp>

#include "audit/deepest.hpp"

namespace timsort::audit {
namespace {

struct outcome final : observer {
  void on_run(std::size_t start, std::size_t natural_end, std::size_t end) override {
    runs.push_back(end - start);
    inserted += end - natural_end;
  }

  run_list runs;
  std::size_t inserted = 0;
  timsort_status status = TIMSORT_OK;
  bool is_sorted = false;
};

outcome sort_runs(const run_list& runs, const dialect& rules) {
  const std::vector<std::int64_t> keys = keys_for_runs(runs);
  std::vector<handle> items(keys.begin(), keys.end());
  outcome seen;
  seen.status = sort_handles(items, [](handle x, handle y) { return x - y; }, {rules, &seen});
  seen.is_sorted = items == indices(keys.size());
  return seen;
}

dialect with_slots(dialect rules, std::size_t slots) {
  rules.capacity = {{0, 0, 0}, {0, 0, 0, static_cast<unsigned>(slots)}};
  return rules;
}

void expect_kernel_agrees(const dialect& rules, std::uint64_t n) {
  depth_finder finder(policy_of(rules), n);
  const witness deep = finder.shortest_witness(finder.deepest_found({n, n}), {n, n}).value();
  const outcome seen = sort_runs(deep.runs, with_slots(rules, deep.depth));
  EXPECT_TRUE(seen.is_sorted);
  EXPECT_EQ(seen.runs, deep.runs);
  EXPECT_EQ(seen.inserted, 0U);
  if (deep.depth > 1) {
    EXPECT_EQ(sort_runs(deep.runs, with_slots(rules, deep.depth - 1)).status,
              TIMSORT_STACK_OVERFLOW);
  }
}

TEST(Keys, GiveTheirRunsAndTheirDepthInEveryDialect) {
  for (const named_dialect& entry : dialects()) {
    for (const std::uint64_t n : {20U, 64U, 65U, 129U, 257U, 1000U, 4096U, 20001U}) {
      SCOPED_TRACE(testing::Message() << entry.name << " " << n);
      expect_kernel_agrees(entry.dialect, n);
    }
  }
}

TEST(Keys, GiveRunsOfTwoUnderBothDetections) {
  for (const char* name : {"cpython-2.3", "cpython-2.7", "cpython-3.13", "cpython-3.15"}) {
    dialect rules = dialect_named(name);
    for (rules.cutoff = 2; rules.cutoff <= 5; ++rules.cutoff) {
      for (std::uint64_t n = 1; n <= 300; ++n) {
        SCOPED_TRACE(testing::Message() << name << " " << rules.cutoff << " " << n);
        expect_kernel_agrees(rules, n);
      }
    }
  }
}

TEST(Keys, Of65536ElementsOverflowOpenJdk7Only) {
  const run_list runs = deepest_runs(TIMSORT_RULE_THREE, 32, 65536);
  EXPECT_EQ(sort_runs(runs, dialect_named("openjdk-7")).status, TIMSORT_STACK_OVERFLOW);
  EXPECT_TRUE(sort_runs(runs, dialect_named("openjdk-8")).is_sorted);
  EXPECT_TRUE(sort_runs(runs, dialect_named("openjdk-17")).is_sorted);
}

TEST(Keys, AreRefusedForRunsThatNoInputHas) {
  EXPECT_EQ(keys_for_runs(run_list{2, 3, 1}), (std::vector<std::int64_t>{4, 5, 1, 2, 3, 0}));
  EXPECT_THROW(keys_for_runs(run_list{2, 1, 3}), std::invalid_argument);
  EXPECT_THROW(keys_for_runs(run_list{2, 0}), std::invalid_argument);
}

}  // namespace
}  // namespace timsort::audit
