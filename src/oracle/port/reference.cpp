#include "oracle/port/reference.hpp"

#include <new>
#include <stdexcept>
#include <timsort/handles.hpp>

namespace timsort::oracle {
namespace {

int compare_keys(const key_list& keys, handle x, handle y) {
  const key first = keys[static_cast<std::size_t>(x)];
  const key second = keys[static_cast<std::size_t>(y)];
  return first < second ? -1 : first > second ? 1 : 0;
}

class recorder final : public observer {
 public:
  recorder(reference_sort& record, std::size_t length) : record_(record), length_(length) {}

  void on_merge(std::size_t lo, std::size_t mid, std::size_t hi) override {
    end_merge();
    record_.history.merges.push_back({lo, mid, hi});
    record_.merge_calls.push_back({record_.calls.size(), record_.calls.size()});
    merging_ = true;
  }

  void on_collapse(std::span<const std::size_t> bounds,
                   std::optional<std::size_t> /*broken*/) override {
    end_merge();
    if (bounds.back() == length_) return;
    resting_stack& stack = record_.history.stacks.emplace_back();
    stack.merges_before = record_.history.merges.size();
    for (std::size_t k = 1; k < bounds.size(); k++) stack.runs.push_back(bounds[k] - bounds[k - 1]);
  }

 private:
  void end_merge() {
    if (merging_) record_.merge_calls.back().hi = record_.calls.size();
    merging_ = false;
  }

  reference_sort& record_;
  std::size_t length_;
  bool merging_ = false;
};

}  // namespace

reference_sort sort_as(const dialect& which, const key_list& keys) {
  reference_sort record;
  recorder listener(record, keys.size());
  std::vector<handle> items = indices(keys.size());
  const auto compare = [&](handle x, handle y) {
    record.calls.push_back({static_cast<place>(x), static_cast<place>(y)});
    return compare_keys(keys, x, y);
  };
  record.status = sort_handles(items, compare, {which, &listener});
  if (record.status == TIMSORT_OUT_OF_MEMORY) throw std::bad_alloc();
  record.order.assign(items.begin(), items.end());
  return record;
}

std::vector<place> stable_order(const key_list& keys) {
  std::vector<handle> items = indices(keys.size());
  const timsort_status status =
      sort_handles(items, [&](handle x, handle y) { return compare_keys(keys, x, y); });
  if (status != TIMSORT_OK) throw std::runtime_error(timsort_status_message(status));
  return {items.begin(), items.end()};
}

}  // namespace timsort::oracle
