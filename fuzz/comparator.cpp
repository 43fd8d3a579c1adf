// Comparators that lie or fail, and allocators that refuse, at calls of the fuzzer's choosing.
#include <map>

#include "inputs.hpp"
#include "support/watched_sort.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider bytes(data, size);
  const timsort::dialect dialect = fuzz::take_dialect(bytes);

  // From the call that is its key, until the next entry, the comparator has that habit.
  enum habit { truthful, opposite, always_no, always_yes, alternating, failing };
  std::map<std::size_t, int> habits = {{0, truthful}};
  for (std::size_t call = 0, left = bytes.ConsumeIntegralInRange(0U, 8U); left > 0; --left) {
    call += bytes.ConsumeIntegralInRange(0U, 1023U);
    habits[call] = bytes.ConsumeIntegralInRange<int>(truthful, failing);
  }

  support::watched_sort run;
  run.scratch_allowed = bytes.ConsumeIntegral<std::uint8_t>();
  run.liar = [&](std::size_t call, bool truth) {
    const int answers[] = {truth, !truth, 0, 1, static_cast<int>(call % 2), -1};
    return answers[std::prev(habits.upper_bound(call))->second];
  };
  fuzz::require_no(run.sort(fuzz::take_keys(bytes), dialect).fault(dialect));
  return 0;
}
