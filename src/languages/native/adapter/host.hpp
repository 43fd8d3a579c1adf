// Runs a C++ port for `timsort check --cpp`. The port's file, and then the call, come after this.
// ADAPTER_NUMBER sorts numbers of that type. ADAPTER_UNCHECKED gives it a vector's own iterators.
// ADAPTER_POINTERS gives it pointers for the type that is trivially copyable.
#pragma once

#if __has_include(<execinfo.h>)
#include <execinfo.h>
#endif

#include <cstring>

#include "elements.hpp"  // part: elements.hpp
#include "number.h"      // part: number.h

extern "C" __attribute__((weak)) void __sanitizer_symbolize_pc(void*, const char*, char*,
                                                               std::size_t);

namespace timsort_adapter {

#ifdef ADAPTER_NUMBER
template <>
struct traits<ADAPTER_NUMBER> {
  static ADAPTER_NUMBER at(int key) { return adapter_number_of(key); }
  static int place(ADAPTER_NUMBER number) { return adapter_key_of(number); }
};
#endif

// The innermost frame that is neither ours nor the system's.
inline std::string innermost_line() {
#if __has_include(<execinfo.h>)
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

// Calls port(a, n, lo, hi, size, first, last, less, cmp).
template <class Port>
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
#ifdef ADAPTER_NUMBER
  sort_as<ADAPTER_NUMBER, hosted_vector<ADAPTER_NUMBER>>(job, sort);
#else
  sort_as_both<hosted_vector>(job, sort);
#endif
}

template <class Vector>
using element_of = typename std::decay_t<Vector>::value_type;

}  // namespace timsort_adapter
