// How a range's elements become the kernel's handles: small plain values are their own handles,
// and anything else is sorted by index and then moved into place.
#ifndef TIMSORT_DETAIL_ELEMENTS_HPP
#define TIMSORT_DETAIL_ELEMENTS_HPP

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

#include "hints.hpp"
#include "host.hpp"

namespace timsort::detail {

// std::permutable, widened to take std::vector<bool>, whose iterator only joins it in C++23.
template <class I>
concept rearrangeable =
    std::permutable<I> || (std::same_as<std::iter_value_t<I>, bool> &&
                           std::is_assignable_v<std::iter_reference_t<I>, bool>);

template <class I, class Compare, class Projection>
concept sortable =
    rearrangeable<I> && std::indirect_strict_weak_order<Compare, std::projected<I, Projection>>;

template <class I, class T = std::iter_value_t<I>>
concept holds_handles = std::contiguous_iterator<I> && std::same_as<std::iter_reference_t<I>, T&> &&
                        sizeof(T) <= sizeof(void*) && std::is_trivially_copyable_v<T> &&
                        std::is_trivially_copy_assignable_v<T> &&
                        std::is_trivially_copy_constructible_v<T> && std::copyable<T>;

template <class I>
inline constexpr bool reverses_handles = false;
template <holds_handles I>
inline constexpr bool reverses_handles<std::reverse_iterator<I>> = true;

// A comparison of values by functions with no state is unlikely to read other memory.
template <class T, class Compare, class Projection>
using hints_for = std::conditional_t<!std::is_pointer_v<T> && std::is_empty_v<Compare> &&
                                         (std::is_empty_v<Projection> ||
                                          std::is_member_object_pointer_v<Projection>),
                                     without_branches, with_branches>;

// Moves element order[k] to place k, for every k, one cycle of the permutation at a time. If a
// move throws, the element that was held aside goes back into the hole.
template <class I, class Index>
void arrange(I first, std::vector<Index>& order) {
  const auto source_of = [&](Index place) {
    return std::exchange(order[static_cast<std::size_t>(place)], place);
  };
  for (Index start = 0; start < std::ssize(order); ++start) {
    Index source = source_of(start);
    if (source == start) continue;
    std::iter_value_t<I> held(std::ranges::iter_move(first + start));
    Index hole = start;
    try {
      for (; source != start; source = source_of(hole)) {
        by_index<I>(first).prefetch(order[static_cast<std::size_t>(source)]);
        first[hole] = std::ranges::iter_move(first + source);
        hole = source;
      }
      first[hole] = std::move(held);
    } catch (...) {
      first[hole] = std::move(held);  // NOLINT(bugprone-use-after-move): that move failed
      throw;
    }
  }
}

template <class Task, class I, class Compare, class Projection>
void run_on_elements(Task task, I first, I last, Compare& compare, Projection& projection,
                     const options& how) {
  const auto n = static_cast<std::size_t>(last - first);
  const auto less = [&](auto&& x, auto&& y) -> bool {
    return std::invoke(compare, std::invoke(projection, std::forward<decltype(x)>(x)),
                       std::invoke(projection, std::forward<decltype(y)>(y)));
  };

  using hints = hints_for<std::iter_value_t<I>, Compare, Projection>;
  if constexpr (holds_handles<I>) {
    run_kernel(task, std::to_address(first), n, less, hints{}, how, [] {});
  } else if constexpr (reverses_handles<I>) {
    // The kernel reads memory forwards, so the values are turned round for it, and then back.
    auto* const items = std::to_address(last.base());
    const auto turn = [&] { std::reverse(items, items + n); };
    turn();
    run_kernel(task, items, n, less, hints{}, how, turn);
  } else {
    using index = std::iter_difference_t<I>;
    std::vector<index> order(n);
    std::iota(order.begin(), order.end(), index{0});
    run_kernel(
        task, order.data(), n, [first, less](index x, index y) { return less(first[x], first[y]); },
        index_hints_for<I>(first), how, [&] { arrange(first, order); });
  }
}

}  // namespace timsort::detail

#endif
