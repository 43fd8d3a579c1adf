// Comparators that lie or fail, and allocators that refuse, at calls of the fuzzer's choosing.
#include "inputs.hpp"
#include "support/watched_sort.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider bytes(data, size);
  const timsort::dialect dialect = fuzz::take_dialect(bytes);
  support::watched_sort run;
  run.liar = fuzz::take_liar(bytes);
  run.scratch_allowed = bytes.ConsumeIntegral<std::uint8_t>();
  fuzz::require_no(run.sort(fuzz::take_keys(bytes), dialect).fault(dialect));
  return 0;
}
