// Hints that change the kernel's speed and nothing else. Its pair step and bisection can be compiled
// with or without a branch on the comparator's answer: `coin_toss` steers that, and returns the 0 or
// 1 that it was given. `prefetch` hears of a handle that may soon be compared.
#ifndef TIMSORT_DETAIL_HINTS_HPP
#define TIMSORT_DETAIL_HINTS_HPP

#include <iterator>
#include <memory>

namespace timsort::detail {

// For a cheap comparison, a mispredicted branch is most of the cost. Hiding where the number came
// from keeps the compiler from turning the kernel's arithmetic back into branches.
struct without_branches {
  static int coin_toss(int answer) noexcept {
#ifdef __GNUC__
    __asm__("" : "+r"(answer));
#endif
    return answer;
  }

  static void prefetch(const auto& /*soon*/) noexcept {}
};

// For a comparison that reads memory, a branch lets the processor start on the next one.
struct with_branches {
  static int coin_toss(int answer) noexcept {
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
#ifdef __GNUC__
    if constexpr (std::contiguous_iterator<I>) __builtin_prefetch(elements_ + soon);
#endif
  }

 private:
  const std::iter_value_t<I>* elements_ = nullptr;
};

}  // namespace timsort::detail

#endif
