// Cases about the run stack.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "audit/deepest.hpp"
#include "oracle/cases/generators.hpp"
#include "oracle/cases/keys.hpp"

namespace timsort::oracle {
namespace {

// The lengths at which OpenJDK, and the many ports of it, change to a larger stack.
constexpr std::array<std::uint64_t, 3> known_table_limits = {120, 1542, 119151};

// The order in which the port will meet the runs is the order given.
run_list as_met(const aim& target, run_list runs) {
  if (target.from_the_end) std::reverse(runs.begin(), runs.end());
  return runs;
}

// The fifth run merges the two before it, and so breaks the invariant three places down (R10).
// They add up to 16 minruns, the least that allows it.
run_list three_run_witness(std::uint64_t minrun) {
  if (minrun == 8) return {49, 34, 9, 8, 11, 17};
  run_list runs = {103, 68, 19, 17, 23, 26};
  for (std::uint64_t& run : runs) run *= minrun / 16;
  return runs;
}

}  // namespace

void shape_cases(const aim& target, dice& random, const case_sink& emit) {
  const std::uint64_t unit = target.policy.cutoff + 1;
  const std::array<std::uint64_t, 3> sizes = {unit, 2 * unit + 1, 4 * unit + 3};
  std::vector<run_list> shapes = {{}};
  for (std::size_t next = 0; shapes[next].size() < 4; next++) {
    for (const std::uint64_t size : sizes) {
      shapes.push_back(shapes[next]);
      shapes.back().push_back(size);
    }
  }
  for (const run_list& runs : shapes) {
    // Only with the longest run at the bottom do four runs stay apart until the last is found.
    if (runs.size() < 2 || (runs.size() == 4 && runs[0] != sizes.back())) continue;
    emit(fmt::format("{}", fmt::join(runs, "-")),
         case_of(scattered_runs(runs, random.one_in(2) ? 20 : 100000, random)));
  }
}

void invariant_cases(const aim& target, dice& /*random*/, const case_sink& emit) {
  for (std::uint64_t minrun = 8; minrun <= 128; minrun *= 2) {
    emit(fmt::format("minrun-{}", minrun),
         case_of(overlapping_runs(as_met(target, three_run_witness(minrun)))));
  }
}

void stack_cases(const aim& target, dice& random, const case_sink& emit) {
  const std::uint64_t cutoff = target.policy.cutoff;

  run_list runs = three_run_witness(std::max<std::uint64_t>(16, (cutoff + 15) / 16 * 16));
  run_list tied = runs;
  tied[0] = runs[1] + runs[2] + runs[3];
  emit("tie-three-down", case_of(overlapping_runs(as_met(target, tied))));
  // The break of R10, with more and more runs at rest below it.
  for (int below = 1; below <= 4; below++) {
    runs.insert(runs.begin(), 2 * runs[0] + runs[1]);
    emit(fmt::format("above-{}", below), case_of(overlapping_runs(as_met(target, runs))));
  }
  for (int i = 0; i < 24; i++) {
    runs.assign(random.between(3, 14), 0);
    for (std::uint64_t& run : runs) run = cutoff + random.size_up_to(400) / 8 * 8;
    emit(std::to_string(i), case_of(overlapping_runs(runs)));
  }
}

void depth_cases(const aim& target, dice& /*random*/, const case_sink& emit) {
  audit::depth_finder finder(target.policy, target.max_length);
  std::map<std::uint64_t, run_list> by_length;
  const auto add_deepest = [&](std::uint64_t length) {
    if (length > target.max_length) return;
    const audit::length_range only{length, length};
    by_length[length] = finder.shortest_witness(finder.deepest_found(only), only).value().runs;
  };
  for (std::uint64_t length = 64; length <= target.max_length; length *= 2) add_deepest(length);
  for (const std::uint64_t limit : known_table_limits) {
    add_deepest(limit - 1);
    add_deepest(limit);
  }
  if (target.max_length > default_max_length) add_deepest(target.max_length);
  // Whatever the port's table, the first input that overflows it is the shortest of some depth.
  for (std::size_t depth = 3;; depth++) {
    const auto witness = finder.shortest_witness(depth, {0, target.max_length});
    if (!witness) break;
    by_length.emplace(witness->length, witness->runs);
  }
  for (const auto& [length, runs] : by_length) {
    // No input starts with a run of one element.
    if (target.from_the_end && runs.back() == 1) continue;
    emit(std::to_string(length), case_of_runs(as_met(target, runs)));
  }
}

}  // namespace timsort::oracle
