// spec/plain_timsort.hpp against std::stable_sort, and against the kernel call for call.
#include "inputs.hpp"
#include "plain/beside_kernel.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider bytes(data, size);
  const support::liar lie = bytes.ConsumeBool() ? fuzz::take_liar(bytes) : support::liar{};
  fuzz::require_no(support::plain_fault(fuzz::take_keys(bytes), lie));
  return 0;
}
