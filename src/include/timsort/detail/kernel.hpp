// The kernel's own text, compiled for one comparator so that it can be inlined.
#ifndef TIMSORT_DETAIL_KERNEL_HPP
#define TIMSORT_DETAIL_KERNEL_HPP

#include "../policy.h"
#include "hints.hpp"

namespace timsort::detail {

// The kernel is C as well, so its casts are C's.
#ifdef __GNUC__
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wold-style-cast"
#endif
// The kernel's functions are small, and pass structs by value. Where clang leaves such a call, the
// copy stalls the processor. This inlines them into each other, but not the user's comparator.
#if defined(__clang__) && defined(__OPTIMIZE__)
#pragma clang attribute push(__attribute__((flatten)), apply_to = function)
#endif

template <class Host>
struct kernel {
  using host_type = Host;
  using handle = typename Host::handle;

  static int host_less(Host* host, const handle& x, const handle& y) { return host->less(x, y); }
  static int host_greater(Host* host, const handle& x, const handle& y) { return host->less(y, x); }
  static size_t host_coin_toss(int answer) { return Host::coin_toss(answer); }
  static void host_keep_branch() { detail::keep_branch(); }
  static void host_prefetch(Host* host, const handle& soon) { host->prefetch(soon); }
  static handle* host_reserve(Host* host, size_t count) { return host->reserve(count); }

  static void host_on_run(Host* host, size_t start, size_t natural_end, size_t end) {
    host->on_run(start, natural_end, end);
  }
  static void host_on_merge(Host* host, size_t lo, size_t mid, size_t hi) {
    host->on_merge(lo, mid, hi);
  }
  static void host_on_collapse(Host* host, const size_t* bounds, size_t height, size_t broken) {
    host->on_collapse(bounds, height, broken);
  }

#define TIMSORT_WHEN_CHECKED(code)
#include "../kernel/kernel.inc"
#undef TIMSORT_WHEN_CHECKED
};

#if defined(__clang__) && defined(__OPTIMIZE__)
#pragma clang attribute pop
#endif
#ifdef __GNUC__
#pragma GCC diagnostic pop
#endif

}  // namespace timsort::detail

#endif
