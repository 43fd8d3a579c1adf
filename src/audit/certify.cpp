#include "audit/certify.hpp"

#include <timsort/policy.h>

#include <algorithm>

#include "audit/checker/checker.h"
#include "audit/three_run/tables.hpp"

namespace timsort::audit {
namespace {

constexpr std::uint64_t first_fineness = 24;
constexpr std::uint64_t last_fineness = 384;
constexpr std::size_t most_rows = 4096;  // 134 MB

// Tables that add less than this share to the certified lengths are followed by finer ones.
constexpr std::uint64_t least_gain = 128;

// No later length has a lesser minrun, until the scale doubles.
std::uint64_t minrun_from(const policy& sort, std::uint64_t length) {
  const timsort_division division = timsort_divide(length, sort.cutoff);
  const bool is_fixed = sort.minrun == TIMSORT_MINRUN_FIXED;
  return std::max<std::uint64_t>(sort.cutoff / 2,
                                 is_fixed ? timsort_fixed_minrun(division) : division.quotient);
}

// The first tables are for the least minrun that any length has. Each later one goes on from
// where the last stopped, with the minrun of that length.
std::uint64_t certified_by_tables(const policy& sort, length_range lengths, timsort_stack stack) {
  three_run::table_plan plan{.least_run = sort.cutoff / 2,
                             .longest = lengths.last,
                             .heights = std::max<std::uint64_t>(stack.capacity, 1) - 1,
                             .fineness = first_fineness};
  std::uint64_t next = lengths.first;
  while (plan.fineness <= last_fineness && plan.rows() <= most_rows) {
    const std::uint64_t end = timsort_certify(three_run::tables(plan).view(), stack, next);
    if (end > lengths.last) return end;
    if (end <= next + next / least_gain) plan.fineness *= 2;
    next = std::max(next, end);
    plan.least_run = minrun_from(sort, next);
  }
  return next;
}

}  // namespace

std::uint64_t certified_below(const policy& sort, length_range lengths, std::uint64_t slots) {
  require_valid(sort, lengths.last);
  const timsort_stack stack{sort.cutoff, sort.minrun, slots};
  const std::uint64_t end = sort.rule == TIMSORT_RULE_THREE
                                ? certified_by_tables(sort, lengths, stack)
                                : timsort_certify_by_contract(sort.rule, stack);
  return std::clamp(end, lengths.first, lengths.last + 1);
}

}  // namespace timsort::audit
