// Sorts C++'s elements for the engine.
#pragma once

#include <cstddef>
#include <exception>
#include <iosfwd>
#include <iterator>
#include <new>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "engine.h"  // part: engine.h

namespace timsort_adapter {

inline bool may_use_operators = true;

// Set by a program that can name the port's file and line.
inline std::string (*where_in_port)() = nullptr;

// The failure is noted first, so that it stands even if the port swallows the exception.
[[noreturn]] inline void stop(const char* why, bool is_ports_fault = true) {
  const std::string text = why + (is_ports_fault && where_in_port ? where_in_port() : "");
  if (is_ports_fault) adapter_fail("error", text.c_str());
  throw std::runtime_error(text);
}

inline int compare(long x, long y, int is_nested) {
  int answer = 0;
  if (const char* why = adapter_compare(x, y, is_nested, &answer)) stop(why, x < 0 || y < 0);
  return answer;
}

template <class T>
struct operators {
  static int order(const T& x, const T& y) {
    if (!may_use_operators)
      stop("the port compared two elements by its own operators, and not by its comparator");
    return compare(x.place(), y.place(), adapter_either_sort);
  }
  friend bool operator<(const T& x, const T& y) { return order(x, y) < 0; }
  friend bool operator<=(const T& x, const T& y) { return order(x, y) <= 0; }
  friend bool operator>(const T& x, const T& y) { return order(x, y) > 0; }
  friend bool operator>=(const T& x, const T& y) { return order(x, y) >= 0; }
  friend bool operator==(const T& x, const T& y) {
    return may_use_operators ? order(x, y) == 0 : x.place() == y.place();
  }
  friend bool operator!=(const T& x, const T& y) { return !(x == y); }
#if __cpp_impl_three_way_comparison
  friend std::weak_ordering operator<=>(const T& x, const T& y) { return order(x, y) <=> 0; }
#endif
  template <class Char>
  friend std::basic_ostream<Char>& operator<<(std::basic_ostream<Char>& out, const T& item) {
    return out << item.place();
  }
};

// Trivially copyable, for a port's path through memcpy. The second half shows when only a part of
// an element was copied.
struct plain_element : operators<plain_element> {
  long long first, second;

  static plain_element at(int place) { return {{}, place, ~static_cast<long long>(place)}; }
  [[nodiscard]] int place() const { return second == ~first ? static_cast<int>(first) : -1; }
};

// A move leaves the source without a place, so a use after it shows. Plain ints would hide it.
class element : public operators<element> {
 public:
  element() = default;
  element(const element&) = default;
  element(element&& other) noexcept : place_(std::exchange(other.place_, -1)) {}
  element& operator=(const element&) = default;
  element& operator=(element&& other) noexcept {
    place_ = other.place_;
    other.place_ = -1;
    return *this;
  }

  static element at(int place) {
    element made;
    made.place_ = place;
    return made;
  }
  [[nodiscard]] int place() const { return place_; }

 private:
  int place_ = -1;
};

template <class T, class = void>
struct traits {
  static T at(int place) { return T::at(place); }
  static int place(const T& item) { return item.place(); }
};

// A function object that is also any function pointer that a port may ask for.
template <class T, class Answer>
struct comparator {
  int is_nested = adapter_either_sort;

  Answer operator()(const T& x, const T& y) const {
    const int answer = compare(traits<T>::place(x), traits<T>::place(y), is_nested);
    return static_cast<Answer>(std::is_same_v<Answer, bool> ? answer < 0 : answer);
  }
  template <class Argument>
  using function = Answer (*)(Argument, Argument);
  operator function<const T&>() const {
    return [](const T& x, const T& y) { return comparator()(x, y); };
  }
  operator function<T>() const {
    return [](T x, T y) { return comparator()(x, y); };
  }
  operator function<const void*>() const {
    return [](const void* x, const void* y) {
      return comparator()(*static_cast<const T*>(x), *static_cast<const T*>(y));
    };
  }
};

// Stops the sort as soon as it is stepped out of its range, which no sanitizer sees.
template <class T>
class checked_iterator {
 public:
  using iterator_category = std::random_access_iterator_tag;
#if __cpp_lib_concepts
  using iterator_concept = std::contiguous_iterator_tag;
#endif
  using value_type = T;
  using difference_type = std::ptrdiff_t;
  using pointer = T*;
  using reference = T&;
  using self = checked_iterator;

  checked_iterator() = default;
  checked_iterator(T* at, T* first, T* last) : at_(at), first_(first), last_(last) {}

  self& operator+=(difference_type steps) {
    if (steps < first_ - at_) stop("an iterator was moved out of its range, to before the start");
    if (steps > last_ - at_) stop("an iterator was moved out of its range, to past the end");
    at_ += steps;
    return *this;
  }
  self& operator-=(difference_type steps) { return *this += -steps; }
  self& operator++() { return *this += 1; }
  self& operator--() { return *this += -1; }
  self operator++(int) { return std::exchange(*this, *this + 1); }
  self operator--(int) { return std::exchange(*this, *this - 1); }
  T& operator*() const { return *at_; }
  T* operator->() const { return at_; }
  T& operator[](difference_type steps) const { return *(*this + steps); }
  friend self operator+(self from, difference_type steps) { return from += steps; }
  friend self operator+(difference_type steps, self from) { return from += steps; }
  friend self operator-(self from, difference_type steps) { return from += -steps; }
  friend difference_type operator-(const self& x, const self& y) { return x.at_ - y.at_; }
  friend bool operator==(const self& x, const self& y) { return x.at_ == y.at_; }
  friend bool operator!=(const self& x, const self& y) { return x.at_ != y.at_; }
  friend bool operator<(const self& x, const self& y) { return x.at_ < y.at_; }
  friend bool operator<=(const self& x, const self& y) { return x.at_ <= y.at_; }
  friend bool operator>(const self& x, const self& y) { return x.at_ > y.at_; }
  friend bool operator>=(const self& x, const self& y) { return x.at_ >= y.at_; }

 private:
  T* at_ = nullptr;
  T* first_ = nullptr;
  T* last_ = nullptr;
};

// The first and the last iterator of items[lo..hi).
template <class T>
auto checked_range(std::vector<T>& items, long lo, long hi) {
  T* const first = items.data() + lo;
  T* const last = items.data() + hi;
  return std::pair(checked_iterator<T>(first, first, last), checked_iterator<T>(last, first, last));
}

// Calls sort(items), which leaves its result in `items`.
template <class T, class Vector, class Sort>
void sort_items(adapter_job& job, const Sort& sort) {
  Vector items;
  try {
    items.reserve(static_cast<std::size_t>(job.n));
    for (long i = 0; i < job.n; i++) items.push_back(traits<T>::at(job.places[i]));
    sort(items);
  } catch (const std::bad_alloc& error) {
    adapter_fail("memory", error.what());
  } catch (const std::exception& error) {
    adapter_fail("error", error.what());
  } catch (...) {
    adapter_fail("error", "the port threw something that is no std::exception");
  }
  for (job.length = 0; job.length < job.room && job.length < static_cast<long>(items.size());) {
    job.places[job.length] = traits<T>::place(items[static_cast<std::size_t>(job.length)]);
    job.length++;
  }
}

template <class T, class Vector, class Sort>
void sort_as(adapter_job& job, const Sort& sort) {
  const long bytes_before = adapter_bytes_in_use();
  sort_items<T, Vector>(job, sort);
  adapter_note_leak(adapter_bytes_in_use() - bytes_before);
}

// Each request is sorted as both types, and the judge sees the first that goes wrong. A nested sort
// has the type of the sort around it, so that the two share any state that the port keeps.
template <template <class> class Vector, class Sort>
void sort_as_both(adapter_job& job, const Sort& sort) {
  static bool is_plain = true;
  if (job.is_nested == 0) is_plain = true;
  if (is_plain) {
    sort_as<plain_element, Vector<plain_element>>(job, sort);
    if (adapter_begin_again(&job) == 0) return;
    is_plain = false;
  }
  sort_as<element, Vector<element>>(job, sort);
}

template <class T>
using plain_vector = std::vector<T>;

}  // namespace timsort_adapter
