// The merge policies on run lengths alone, up to 2^63 elements. Built with LENGTH_RULE set to the
// three-run rule, it must find the 2015 bug.
#include <timsort/policy.h>

#include <numeric>

#include "inputs.hpp"
#include "support/watched_sort.hpp"

#ifndef LENGTH_RULE
#define LENGTH_RULE TIMSORT_RULE_FOUR
#endif

namespace {

using support::lengths;

lengths take_runs(FuzzedDataProvider& bytes) {
  lengths runs;
  std::size_t room = TIMSORT_MAX_LENGTH;
  int shift = 0;
  while (bytes.remaining_bytes() > 0 && runs.size() < 256) {
    if (bytes.ConsumeBool()) shift = bytes.ConsumeIntegralInRange(0, 55);
    const std::size_t length = bytes.ConsumeIntegralInRange<std::size_t>(1, 256) << shift;
    if (length > room) break;
    room -= length;
    runs.push_back(length);
  }
  return runs;
}

void merge(lengths& bounds, std::size_t k) {
  bounds.erase(bounds.begin() + static_cast<std::ptrdiff_t>(k) + 1);
}

void play_by_lengths(const lengths& runs) {
  lengths bounds = {0};
  const auto next_merge = [&] {
    return timsort_next_merge(LENGTH_RULE, bounds.data(), bounds.size() - 1);
  };
  for (const std::size_t length : runs) {
    bounds.push_back(bounds.back() + length);
    fuzz::require_no(bounds.size() - 1 <= TIMSORT_MAX_RUNS ? "" : "R14: the stack is full");
    for (std::size_t k = next_merge(); k != TIMSORT_NONE; k = next_merge()) merge(bounds, k);

    lengths stack(bounds.size());
    std::adjacent_difference(bounds.begin(), bounds.end(), stack.begin());
    stack.erase(stack.begin());
    const std::size_t broken = support::first_broken(stack);
    const bool agreed = broken == timsort_first_broken(bounds.data(), stack.size());
    fuzz::require_no(agreed ? "" : "the run-time check is wrong");
    fuzz::require_no(broken == TIMSORT_NONE ? "" : "R9: a broken stack after a collapse");
  }
}

// R12, by its definition.
unsigned power_of(std::size_t n, std::size_t lo, std::size_t mid, std::size_t hi) {
  const auto digits = [&](__uint128_t doubled, unsigned k) { return (doubled << k) / 2 / n; };
  unsigned k = 1;
  while (digits(lo + mid, k) == digits(mid + hi, k)) ++k;
  return k;
}

void play_by_powers(const lengths& runs) {
  const std::size_t n = std::reduce(runs.begin(), runs.end());
  lengths bounds = {0, runs[0]};
  std::vector<unsigned char> powers = {0};
  for (std::size_t k = 1; k < runs.size(); ++k) {
    const std::size_t lo = bounds.end()[-2];
    const std::size_t mid = bounds.back();
    const unsigned power = timsort_node_power(n, lo, mid, mid + runs[k]);
    fuzz::require_no(power == power_of(n, lo, mid, mid + runs[k]) ? "" : "R12: the wrong power");
    while (timsort_power_merge(powers.data(), powers.size(), power) != TIMSORT_NONE) {
      merge(bounds, powers.size() - 2);
      powers.pop_back();
    }
    fuzz::require_no(powers.back() < power ? "" : "R12: the powers do not rise");
    powers.push_back(static_cast<unsigned char>(power));
    bounds.push_back(mid + runs[k]);
    fuzz::require_no(powers.size() <= 64 ? "" : "R14: the stack is full");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider bytes(data, size);
  const lengths runs = take_runs(bytes);
  if (runs.empty()) return 0;
  play_by_lengths(runs);
  play_by_powers(runs);
  return 0;
}
