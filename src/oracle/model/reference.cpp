#include "oracle/model/reference.hpp"

#include <new>
#include <stdexcept>
#include <timsort/handles.hpp>

#include "oracle/model/history.hpp"

namespace timsort::oracle {
namespace {

int compare_keys(const key_list& keys, handle x, handle y) {
  const key first = keys[static_cast<std::size_t>(x)];
  const key second = keys[static_cast<std::size_t>(y)];
  return first < second ? -1 : first > second ? 1 : 0;
}

auto logging_compare(const key_list& keys, call_list& calls) {
  return [&](handle x, handle y) {
    calls.push_back({static_cast<place>(x), static_cast<place>(y)});
    return compare_keys(keys, x, y);
  };
}

}  // namespace

reference_sort sort_as(const dialect& which, const key_list& keys) {
  reference_sort record;
  const history sort = record_history(which, keys.size(), logging_compare(keys, record.calls));
  if (sort.status == TIMSORT_OUT_OF_MEMORY) throw std::bad_alloc();
  record.status = sort.status;
  for (const auto& [start, left, right, comparisons, before] : sort.all_merges()) {
    record.merges.push_back({start, start + left, start + left + right});
    record.merge_calls.push_back({before, before + comparisons});
  }
  return record;
}

call_list calls_as(const dialect& which, const key_list& keys) {
  call_list calls;
  std::vector<handle> items = indices(keys.size());
  if (sort_handles(items, logging_compare(keys, calls), {which}) == TIMSORT_OUT_OF_MEMORY) {
    throw std::bad_alloc();
  }
  return calls;
}

bool makes_calls(const dialect& which, const key_list& keys, const call_list& calls) {
  struct differs {};
  std::vector<handle> items = indices(keys.size());
  auto next = calls.begin();
  const auto compare = [&](handle x, handle y) {
    if (next == calls.end() || *next++ != call{static_cast<place>(x), static_cast<place>(y)}) {
      throw differs();
    }
    return compare_keys(keys, x, y);
  };
  try {
    if (sort_handles(items, compare, {which}) == TIMSORT_OUT_OF_MEMORY) throw std::bad_alloc();
  } catch (const differs&) {
    return false;
  }
  return next == calls.end();
}

std::vector<place> stable_order(const key_list& keys) {
  std::vector<handle> items = indices(keys.size());
  const timsort_status status =
      sort_handles(items, [&](handle x, handle y) { return compare_keys(keys, x, y); });
  if (status != TIMSORT_OK) throw std::runtime_error(timsort_status_message(status));
  return {items.begin(), items.end()};
}

}  // namespace timsort::oracle
