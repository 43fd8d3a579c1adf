// The kernel's pair step and bisection can be compiled with or without a branch on the comparator's
// answer. These steer the compiler. Each returns the answer, 0 or 1, that it was given.
#ifndef TIMSORT_DETAIL_HINTS_HPP
#define TIMSORT_DETAIL_HINTS_HPP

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
};

}  // namespace timsort::detail

#endif
