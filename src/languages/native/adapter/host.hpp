// Runs a C++ port for `timsort check --cpp`. The port's file, and then the call, come after this.
// ADAPTER_UNCHECKED gives it a vector's own iterators, and ADAPTER_POINTERS gives it pointers for
// the type that is trivially copyable.
#pragma once

// Only in ELF may a weak function be left undefined.
#if defined(__ELF__) && __has_include(<execinfo.h>)
#include <execinfo.h>
#define TIMSORT_HAS_BACKTRACE
#endif

#include <cstdlib>
#include <cstring>

#include "elements.hpp"  // part: elements.hpp
#include "number.h"      // part: number.h

extern "C" __attribute__((weak)) void __sanitizer_symbolize_pc(void*, const char*, char*,
                                                               std::size_t);

namespace timsort_adapter {

template <class T>
struct traits<T, std::enable_if_t<std::is_arithmetic_v<T>>> {
  static T at(int place) { return static_cast<T>(adapter_number_at(place)); }
  static int place(T number) { return adapter_place_of(static_cast<double>(number)); }
};

// The innermost frame that is neither ours nor the system's.
inline std::string innermost_line() {
#ifdef TIMSORT_HAS_BACKTRACE
  constexpr int most_frames = 32;
  void* frames[most_frames];
  const int count = __sanitizer_symbolize_pc != nullptr ? backtrace(frames, most_frames) : 0;
  for (int i = 0; i < count; i++) {
    char lines[4096] = {};  // one for each call that was inlined
    __sanitizer_symbolize_pc(frames[i], "%s:%l", lines, sizeof lines - 1);
    for (const char* line = lines; *line != '\0'; line += std::strlen(line) + 1) {
      const auto has = [&](const char* piece) { return std::strstr(line, piece) != nullptr; };
      if (has("timsort-adapter") || has("/c++/") || has("sanitizer") || has("<null>")) continue;
      return std::string(" (") + (has("/") ? std::strrchr(line, '/') + 1 : line) + ')';
    }
  }
#endif
  return "";
}

#ifdef ADAPTER_UNCHECKED
template <class T>
using hosted_vector = std::vector<T>;

template <class T>
auto range_of(std::vector<T>& items, long lo, long hi) {
  return std::pair(items.begin() + lo, items.begin() + hi);
}
#else
// A port that takes any range gets checked iterators from it too.
template <class T>
struct hosted_vector : std::vector<T> {
  using std::vector<T>::vector;
  using std::vector<T>::begin;
  using std::vector<T>::end;
  using iterator = checked_iterator<T>;
  iterator begin() { return checked_range<T>(*this, 0, static_cast<long>(this->size())).first; }
  iterator end() { return checked_range<T>(*this, 0, static_cast<long>(this->size())).second; }
};

template <class T>
auto range_of(std::vector<T>& items, long lo, long hi) {
#ifdef ADAPTER_POINTERS
  if constexpr (std::is_trivially_copyable_v<T>) {
    return std::pair(items.data() + lo, items.data() + hi);
  } else
#endif
    return checked_range(items, lo, hi);
}
#endif

// If the call gives a vector of the elements, that is the result.
template <class T, class Call>
void take_result(std::vector<T>& items, const Call& call) {
  if constexpr (std::is_base_of_v<std::vector<T>, std::decay_t<decltype(call())>>) {
    std::vector<T> result = call();
    items.swap(result);
  } else {
    call();
  }
}

// Calls port(a, n, lo, hi, size, first, last, less, cmp), on numbers of that type; or on our
// elements, if it is void.
template <class Number, class Port>
void sort_hosted(adapter_job& job, bool passes_comparator, const Port& port) {
  where_in_port = innermost_line;
  may_use_operators = !passes_comparator;
  const auto sort = [&](auto& items) {
    using T = typename std::decay_t<decltype(items)>::value_type;
    const auto range = range_of<T>(items, job.lo, job.hi);
    take_result<T>(items, [&] {
      return port(items, static_cast<int>(job.n), static_cast<int>(job.lo),
                  static_cast<int>(job.hi), sizeof(T), range.first, range.second,
                  comparator<T, bool>{job.is_nested}, comparator<T, int>{job.is_nested});
    });
  };
  if constexpr (std::is_void_v<Number>) {
    sort_as_both<hosted_vector>(job, sort);
  } else {
    if (job.is_nested == 0) adapter_choose_numbers(std::is_unsigned_v<Number>);
    sort_as<Number, hosted_vector<Number>>(job, sort);
  }
}

inline int chosen_call() { return std::atoi(std::getenv("TIMSORT_CALL")); }

}  // namespace timsort_adapter

// NOLINTBEGIN(bugprone-macro-parentheses): these are pieces of the code that follows the port.
#define TIMSORT_CALLS                                           \
  int TIMSORT_CMP(long long x, long long y) {                   \
    return timsort_adapter::comparator<long long, int>()(x, y); \
  }                                                             \
  void adapter_sort(adapter_job* adapter_its_job) {             \
    switch (timsort_adapter::chosen_call())
#define TIMSORT_CALL(Number, passes_comparator)                                                 \
  timsort_adapter::sort_hosted<Number>(*adapter_its_job, passes_comparator, [](auto& a, auto n, \
      auto lo, auto hi, auto size, auto first, auto last, auto less, auto cmp)
#define TIMSORT_NAME_T using T = typename std::decay_t<decltype(a)>::value_type;
// NOLINTEND(bugprone-macro-parentheses)
