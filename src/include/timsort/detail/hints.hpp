// Hints that change the kernel's speed and nothing else. Its pair step can be compiled with or
// without a branch on the comparator's answer: `coin_toss` steers that, and returns the 0 or 1 that
// it was given. Its binary search keeps its branch, which nearly sorted input makes easy to
// predict. `prefetch` hears of a handle that may soon be compared.
#ifndef TIMSORT_DETAIL_HINTS_HPP
#define TIMSORT_DETAIL_HINTS_HPP

#include <array>
#include <cstddef>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "ticket.hpp"

namespace timsort::detail {

// Any address will do: it is never read.
inline void fetch_into_cache([[maybe_unused]] const volatile void* address) noexcept {
#ifdef __GNUC__
  __builtin_prefetch(const_cast<const void*>(address));
  // Without this, g++ takes a function that only prefetches to have no effect, and drops its calls.
  __asm__ volatile("");
#endif
}

// The compiler cannot turn a branch that has this in it into arithmetic.
inline void keep_branch() noexcept {
#ifdef __GNUC__
  __asm__ volatile("");
#endif
}

// The same number, but the compiler no longer knows where it came from.
inline std::size_t disguised(std::size_t number) noexcept {
#ifdef __GNUC__
  __asm__("" : "+r"(number));
#endif
  return number;
}

// For a cheap comparison, a mispredicted branch is most of the cost.
struct without_branches {
  static std::size_t coin_toss(int answer) noexcept {
    return detail::disguised(static_cast<std::size_t>(answer));
  }
};

// For a long comparison, a branch lets the processor start on the next one.
struct with_branches {
  static std::size_t coin_toss(int answer) noexcept {
    if (answer == 0) return 0;
    detail::keep_branch();
    return detail::disguised(1);
  }
};

template <class Value>
inline constexpr bool is_text = false;
template <class Letter, class Traits, class Allocator>
inline constexpr bool is_text<std::basic_string<Letter, Traits, Allocator>> = true;
template <class Letter, class Traits>
inline constexpr bool is_text<std::basic_string_view<Letter, Traits>> = true;

template <class Value>
using step_for = std::conditional_t<is_text<Value>, with_branches, without_branches>;

// For values that are their own handles. What a pointer or a view refers to is fetched early.
template <class Value>
struct by_value : step_for<Value> {
  static void prefetch([[maybe_unused]] const Value& soon) noexcept {
    if constexpr (is_text<Value>) {
      detail::fetch_into_cache(soon.data());
    } else if constexpr (std::is_pointer_v<Value> &&
                         std::is_convertible_v<Value, const volatile void*>) {
      detail::fetch_into_cache(soon);
    }
  }
};

template <class Iterator>
void fetch_element([[maybe_unused]] const Iterator& first, [[maybe_unused]] ticket<Iterator> soon) {
  if constexpr (gives_addresses<Iterator>) {
    detail::fetch_into_cache(std::addressof(soon.element(first)));
  }
}

// Tickets in sorted order point all over the range, so their elements are fetched early.
template <class Iterator>
class by_ticket : public step_for<std::iter_value_t<Iterator>> {
  using element = std::remove_cvref_t<std::iter_reference_t<Iterator>>;
  static constexpr bool fetches_text = gives_addresses<Iterator> && is_text<element>;

 public:
  explicit by_ticket(Iterator first) : first_(first) {}

  void prefetch(ticket<Iterator> soon) {
    detail::fetch_element(first_, soon);
    // A string's text is a second wait for memory. It is fetched a few steps after the string
    // itself, which by then can say where its text is.
    if constexpr (fetches_text) {
      const element* earlier =
          std::exchange(recent_[count_++ % recent_.size()], std::addressof(soon.element(first_)));
      if (earlier != nullptr) detail::fetch_into_cache(earlier->data());
    }
  }

 private:
  Iterator first_;
  std::array<const element*, fetches_text ? 8 : 0> recent_{};
  std::size_t count_ = 0;
};

}  // namespace timsort::detail

#endif
