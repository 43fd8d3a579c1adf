// The proved checker, and the tables that are made for it.
#include "audit/checker/checker.h"

#include <gtest/gtest.h>

#include <random>
#include <utility>

#include "audit/certify.hpp"
#include "audit/play.hpp"
#include "audit/three_run/tables.hpp"
#include "exhaustive.hpp"

namespace timsort::audit {
namespace {

constexpr timsort_stack ten_slots{32, TIMSORT_MINRUN_FIXED, 10};
constexpr three_run::table_plan ten_slot_plan{
    .least_run = 16, .longest = 3000, .heights = 9, .fineness = 24};

bool is_certified(const policy& sort, std::uint64_t slots, std::uint64_t longest) {
  return certified_below(sort, {0, longest}, slots) == longest + 1;
}

// Changes the number, asks the checker, and changes it back.
bool is_refused_with(const three_run::tables& made, std::int64_t& number, std::int64_t wrong) {
  const std::int64_t right = std::exchange(number, wrong);
  const bool refused = timsort_certify(made.view(), ten_slots, 0) == 0;
  number = right;
  return refused;
}

// The tables are the tightest that it accepts, so a change of one is enough.
TEST(Checker, RefusesAnyWeightThatIsTooLight) {
  three_run::tables made(ten_slot_plan);
  ASSERT_GT(timsort_certify(made.view(), ten_slots, 0), 1024U);
  for (std::size_t i = 0; i < ten_slot_plan.rows(); i += 9) {
    for (std::size_t j = 0; j <= i; ++j) {
      for (std::int64_t* number : {&made.weight(i, j).exact, &made.weight(i, j).up_to}) {
        ASSERT_TRUE(is_refused_with(made, *number, *number - 1)) << i << ' ' << j;
      }
    }
  }
}

TEST(Checker, RefusesAnyFloorThatIsTooHigh) {
  three_run::tables made(ten_slot_plan);
  ASSERT_GT(timsort_certify(made.view(), ten_slots, 0), 1024U);
  for (std::size_t h = 0; h + 1 < made.view().heights; ++h) {
    for (std::size_t c = h; c < made.view().grid.cells; c += 13) {
      timsort_level& cell = made.level(h, c);
      for (std::int64_t* number : {&cell.own.need, &cell.own.total, &cell.seed, &cell.lead}) {
        ASSERT_TRUE(is_refused_with(made, *number, *number + 1)) << h << ' ' << c;
      }
    }
  }
}

TEST(Checker, RefusesNumbersOutOfRange) {
  three_run::tables made(ten_slot_plan);
  for (const std::int64_t wild : {INT64_MIN, INT64_MAX}) {
    EXPECT_TRUE(is_refused_with(made, made.weight(40, 20).exact, wild));
    EXPECT_TRUE(is_refused_with(made, made.weight(40, 40).up_to, wild));
    EXPECT_TRUE(is_refused_with(made, made.level(3, 50).own.need, wild));
    EXPECT_TRUE(is_refused_with(made, made.level(3, 50).lead, wild));
  }
}

TEST(Checker, RefusesABadGrid) {
  const three_run::tables made(ten_slot_plan);
  timsort_tables view = made.view();
  const std::vector<std::int64_t> right(view.grid.edges, view.grid.edges + view.grid.cells + 1);
  for (const auto& [place, edge] :
       {std::pair<std::size_t, std::int64_t>{0, 15}, {5, right[4]}, {view.grid.cells, INT64_MAX}}) {
    std::vector<std::int64_t> edges = right;
    edges[place] = edge;
    view.grid.edges = edges.data();
    EXPECT_EQ(timsort_certify(view, ten_slots, 0), 0U) << place;
  }
  EXPECT_EQ(timsort_certify({}, ten_slots, 0), 0U);
}

TEST(Checker, RefusesTablesForMoreSlots) {
  const three_run::tables made(ten_slot_plan);
  EXPECT_EQ(timsort_certify(made.view(), {32, TIMSORT_MINRUN_FIXED, 9}, 0), 0U);
}

TEST(Checker, TakesALongerLeastRunOnlyWhereMinrunIsThatLong) {
  constexpr std::size_t scale = 32;  // of the lengths from 512 to 1,023
  const three_run::tables made({.least_run = 30, .longest = 3000, .heights = 9, .fineness = 24});
  EXPECT_EQ(timsort_certify(made.view(), ten_slots, 29 * scale), 0U);
  EXPECT_EQ(timsort_certify(made.view(), ten_slots, 29 * scale + 1), 1024U);
  const timsort_stack varying{32, TIMSORT_MINRUN_VARYING, 10};
  EXPECT_EQ(timsort_certify(made.view(), varying, 30 * scale - 1), 0U);
  EXPECT_EQ(timsort_certify(made.view(), varying, 30 * scale), 1024U);
}

TEST(Checker, ItsTheoremIsAboutTheStackThatTheAuditPlays) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const std::uint64_t cutoff = 2 + random() % 40;
    const std::uint64_t n = trial < 20 ? random() % 40 : random() % 3000;
    const run_list runs = deepest_runs(TIMSORT_RULE_THREE, cutoff, n);
    const std::size_t depth = play(TIMSORT_RULE_THREE, runs).depth;
    const std::vector<std::size_t> natural(runs.begin(), runs.end());
    std::vector<std::size_t> bounds(depth + 1);
    const timsort_stack stack{cutoff, TIMSORT_MINRUN_FIXED, depth};
    EXPECT_EQ(timsort_depth(stack, n, natural.data(), natural.size(), bounds.data()), depth) << n;
  }
}

TEST(SlowCertify, NeverPassesAnInputThatOverflows) {
  for (const timsort_rule rule : {TIMSORT_RULE_THREE, TIMSORT_RULE_FOUR, TIMSORT_RULE_POWER}) {
    for (const std::uint64_t cutoff : {2U, 3U, 7U, 32U, 1000U}) {
      const policy sort{rule, cutoff};
      constexpr length_range lengths{0, 5000};
      depth_finder finder(sort, lengths.last);
      for (std::uint64_t slots = 0; slots < finder.deepest_found(lengths); ++slots) {
        EXPECT_LE(certified_below(sort, lengths, slots),
                  finder.shortest_witness(slots + 1, lengths).value().length)
            << rule_name(rule) << ' ' << cutoff << ' ' << slots;
      }
    }
  }
}

TEST(Certify, IsWithinASlotOfExhaustiveSearch) {
  for (const std::uint64_t cutoff : {4U, 6U, 8U}) {
    const policy sort{TIMSORT_RULE_THREE, cutoff};
    for (std::size_t n = cutoff; n <= 90; n += 5) {
      const std::size_t least = exhaustive::min_run(sort, n, 0);
      const std::size_t truth = exhaustive::all_stacks(sort.rule, least, n).depth[n];
      EXPECT_EQ(certified_below(sort, {n, n}, truth - 1), n) << cutoff << ' ' << n;
      EXPECT_EQ(certified_below(sort, {n, n}, truth + 1), n + 1) << cutoff << ' ' << n;
    }
  }
}

TEST(SlowCertify, StopsWhereItsNumbersWouldOverflow) {
  const std::uint64_t reached = certified_below({TIMSORT_RULE_THREE, 32}, {0, max_length}, 200);
  EXPECT_GT(reached, std::uint64_t{1} << 59);
  EXPECT_LT(reached, std::uint64_t{1} << 60);
}

TEST(Certify, FortyNineSlotsUpToTheFirstOverflow) {
  EXPECT_TRUE(is_certified({TIMSORT_RULE_THREE, 32}, 49, (1 << 27) - 1));
}

TEST(SlowCertify, TheOtherPublishedClaims) {
  EXPECT_TRUE(is_certified({TIMSORT_RULE_THREE, 32}, 5, 119));
  EXPECT_TRUE(is_certified({TIMSORT_RULE_THREE, 32}, 10, 1541));
  EXPECT_TRUE(is_certified({TIMSORT_RULE_THREE, 32}, 24, 119150));
  EXPECT_TRUE(is_certified({TIMSORT_RULE_THREE, 32}, 40, (1 << 24) - 1));
  EXPECT_TRUE(is_certified({TIMSORT_RULE_THREE, 64}, 49, (1 << 28) - 1));
  EXPECT_TRUE(is_certified({TIMSORT_RULE_THREE, 32}, 59, 2147483647));
}

}  // namespace
}  // namespace timsort::audit
