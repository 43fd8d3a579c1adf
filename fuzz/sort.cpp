// The checked C kernel, and both paths of the C++ front, against std::stable_sort.
#include <timsort/timsort.hpp>

#include "inputs.hpp"
#include "support/tagged.hpp"
#include "support/watched_sort.hpp"

namespace {

template <class T>
support::handles front_order(const support::keys& input, const timsort::dialect& dialect) {
  auto elements = support::tagged<T>(input);
  timsort::sort({dialect}, elements, {}, &T::key);
  return support::tags_of(elements);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  FuzzedDataProvider bytes(data, size);
  const timsort::dialect dialect = fuzz::take_dialect(bytes);
  const bool by_index = bytes.ConsumeBool();
  const support::keys input = fuzz::take_keys(bytes);

  support::watched_sort run;
  fuzz::require_no(run.sort(input, dialect).fault(dialect));
  fuzz::require_no(run.status == TIMSORT_OK ? "" : timsort_status_message(run.status));

  const support::handles order = by_index ? front_order<support::large_element>(input, dialect)
                                          : front_order<support::small_element>(input, dialect);
  fuzz::require_no(order == run.order ? "" : "R24: the C++ front gives another order");
  return 0;
}
