// Hints that change the kernel's speed and nothing else. Its pair step and bisection can be compiled
// with or without a branch on the comparator's answer: `coin_toss` steers that, and returns the 0 or
// 1 that it was given. `prefetch` hears of a handle that may soon be compared.
#ifndef TIMSORT_DETAIL_HINTS_HPP
#define TIMSORT_DETAIL_HINTS_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace timsort::detail {

// Any address will do: it is never read.
inline void fetch_into_cache([[maybe_unused]] const void* address) noexcept {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

// A processor's own prefetcher stops at the end of a page, so a scan asks for the next one. That
// may be past the array, where pointer arithmetic cannot go.
inline void read_ahead(const void* place) noexcept {
  constexpr std::uintptr_t page = 4096;
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  fetch_into_cache(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(place) + page));
}

// For a cheap comparison, a mispredicted branch is most of the cost. Hiding where the number came
// from keeps the compiler from turning the kernel's arithmetic back into branches.
struct without_branches {
  static std::size_t coin_toss(int answer) noexcept {
    auto side = static_cast<std::size_t>(answer);
#ifdef __GNUC__
    __asm__("" : "+r"(side));
#endif
    return side;
  }

  static void prefetch(const auto& /*soon*/) noexcept {}
};

// For a comparison that reads memory, a branch lets the processor start on the next one.
struct with_branches {
  static std::size_t coin_toss(int answer) noexcept {
    if (answer == 0) return 0;
#ifdef __GNUC__
    __asm__ volatile("");
#endif
    return 1;
  }

  static void prefetch(const auto& /*soon*/) noexcept {}
};

// Indices in sorted order point all over the range, so their elements are fetched early.
template <class I>
class by_index : public with_branches {
 public:
  explicit by_index([[maybe_unused]] I first) {
    if constexpr (std::contiguous_iterator<I>) elements_ = std::to_address(first);
  }

  void prefetch([[maybe_unused]] std::iter_difference_t<I> soon) const noexcept {
    if constexpr (std::contiguous_iterator<I>) fetch_into_cache(elements_ + soon);
  }

 protected:
  const std::iter_value_t<I>* elements_ = nullptr;
};

// A string's text is a second wait for memory. It is fetched a few steps after the string itself,
// which by then can say where its text is.
template <class I>
class by_index_of_text : public by_index<I> {
 public:
  using by_index<I>::by_index;

  void prefetch(std::iter_difference_t<I> soon) noexcept {
    by_index<I>::prefetch(soon);
    const auto earlier = std::exchange(recent_[count_++ % recent_.size()], soon);
    fetch_into_cache(this->elements_[earlier].data());
  }

 private:
  std::array<std::iter_difference_t<I>, 8> recent_{};
  std::size_t count_ = 0;
};

template <class T>
inline constexpr bool is_text = false;
template <class Letter, class Traits, class Allocator>
inline constexpr bool is_text<std::basic_string<Letter, Traits, Allocator>> = true;
template <class Letter, class Traits>
inline constexpr bool is_text<std::basic_string_view<Letter, Traits>> = true;

template <class I>
using index_hints_for =
    std::conditional_t<std::contiguous_iterator<I> && is_text<std::iter_value_t<I>>,
                       by_index_of_text<I>, by_index<I>>;

}  // namespace timsort::detail

#endif
