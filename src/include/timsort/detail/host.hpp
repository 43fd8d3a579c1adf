// What the kernel needs from a C++ caller: a comparator, scratch and an observer.
#ifndef TIMSORT_DETAIL_HOST_HPP
#define TIMSORT_DETAIL_HOST_HPP

#include <cstddef>
#include <memory>

#include "../error.hpp"
#include "growth.h"
#include "guard.hpp"
#include "kernel.hpp"

namespace timsort::detail {

template <class Handle, class Less, class Hints>
class host : public guard, public Hints {
 public:
  using handle = Handle;

  host(Less less, Hints hints, std::size_t n, observer* listener)
      : guard(listener), Hints(hints), less_(less), scratch_limit_(n / 2) {}
  host(const host&) = delete;
  host& operator=(const host&) = delete;
  ~host() { release(); }

  int less(handle x, handle y) noexcept {
    return ask([&] { return less_(x, y); });
  }

  handle* reserve(std::size_t count) noexcept {
    if (count > scratch_size_) {
      const std::size_t size = timsort_grown_size(scratch_size_, count, scratch_limit_);
      release();
      attempt([&] {
        scratch_ = std::allocator<handle>().allocate(size);
        scratch_size_ = size;
      });
    }
    return scratch_;
  }

 private:
  void release() noexcept {
    if (scratch_ != nullptr) std::allocator<handle>().deallocate(scratch_, scratch_size_);
    scratch_ = nullptr;
    scratch_size_ = 0;
  }

  Less less_;
  handle* scratch_ = nullptr;
  std::size_t scratch_size_ = 0;
  std::size_t scratch_limit_;
};

// The kernel's two entry points.
struct sort_task {
  template <class Kernel>
  timsort_status run(typename Kernel::sorter s, typename Kernel::handle* items,
                     std::size_t n) const {
    return Kernel::sort_all(s, items, n);
  }
};

struct merge_task {
  std::size_t mid;

  template <class Kernel>
  timsort_status run(typename Kernel::sorter s, typename Kernel::handle* items,
                     std::size_t n) const {
    return Kernel::merge_all(s, items, mid, n);
  }
};

// Runs the task on items[0..n), then calls `finish` if they are now in order. It throws what the
// comparator, the allocator or the observer threw, or timsort::error.
template <class Task, class Handle, class Less, class Hints, class Finish>
void run_kernel(Task task, Handle* items, std::size_t n, Less less, Hints hints, const options& how,
                Finish finish) {
  host<Handle, Less, Hints> caller(less, hints, n, how.observer);
  const timsort_status status =
      task.template run<kernel<decltype(caller)>>({&caller, &how.dialect}, items, n);
  if (status == TIMSORT_OK) finish();
  caller.rethrow();
  if (status != TIMSORT_OK) throw error(status);
}

}  // namespace timsort::detail

#endif
