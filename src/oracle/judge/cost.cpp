#include "oracle/judge/cost.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "oracle/cases/keys.hpp"

namespace timsort::oracle {
namespace {

// Longer than any minrun, and than any path for tiny arrays.
constexpr std::uint64_t long_run = 256;

// The calls of longer inputs are counted but not logged.
constexpr std::size_t longest_logged_input = std::size_t{1} << 18;

}  // namespace

bool missed_runs(const key_list& keys, const call_list& calls) {
  const run_list runs = natural_runs(keys);
  if (runs.empty() || runs.size() > 2 || std::min(runs.front(), runs.back()) < long_run) {
    return false;
  }
  // A port may look over its input or its result again, so only new questions count.
  const std::size_t allowed = runs.size() == 1 ? keys.size() + 16 : 4 * keys.size();
  return calls.size() > allowed && distinct_questions(calls) > allowed;
}

std::uint64_t allowed_questions(const key_list& keys, const profile& learned) {
  const auto length = static_cast<double>(keys.size());
  const auto minrun = static_cast<double>(learned.longest_minrun());
  double entropy = 0;
  double inserted = 0;
  for (const std::uint64_t run :
       learned.finds_runs ? natural_runs(keys) : run_list(keys.size(), 1)) {
    const auto size = static_cast<double>(run);
    entropy += size / length * std::log2(length / size);
    if (size < minrun) inserted += minrun;
  }
  const double per_insertion = 1 + (learned.binary_insertion ? std::log2(minrun) : minrun / 2);
  return 64 + static_cast<std::uint64_t>(2 * length * entropy + 4 * length +
                                         std::min(inserted, length) * per_insertion);
}

std::uint64_t allowed_merging(std::size_t length, std::size_t runs) {
  return 2 * length * std::bit_width(runs);
}

sort_limits limits_for(const sort_case& input, const profile& learned) {
  constexpr std::uint64_t cheap = 50000;
  const bool foreseeable = !input.range && !is_inconsistent(input);
  sort_limits limits;
  limits.calls = std::max(3 * allowed_questions(input.keys, foreseeable ? learned : profile()),
                          std::min(endless_calls(input.keys.size()), cheap));
  limits.keep = input.keys.size() <= longest_logged_input ? limits.calls : 0;
  return limits;
}

std::uint64_t endless_calls(std::size_t length) { return 2 * length * length + 1000; }

}  // namespace timsort::oracle
