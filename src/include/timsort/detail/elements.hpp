// How a range's elements become the kernel's handles. Small plain values are their own handles,
// where they lie or in a copy. Anything else is sorted by ticket and then moved into place.
#ifndef TIMSORT_DETAIL_ELEMENTS_HPP
#define TIMSORT_DETAIL_ELEMENTS_HPP

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <memory>
#include <tuple>
#include <type_traits>
#include <utility>

#include "arrange.hpp"
#include "buffer.hpp"
#include "hints.hpp"
#include "host.hpp"
#include "ticket.hpp"

namespace timsort::detail {

// std::permutable, widened to take std::vector<bool>, whose iterator only joins it in C++23.
template <class Iterator>
concept rearrangeable =
    std::permutable<Iterator> || (std::same_as<std::iter_value_t<Iterator>, bool> &&
                                  std::is_assignable_v<std::iter_reference_t<Iterator>, bool>);

template <class Iterator, class Compare, class Projection>
concept sortable = rearrangeable<Iterator> &&
                   std::indirect_strict_weak_order<Compare, std::projected<Iterator, Projection>>;

template <class Value, class... Sources>
concept copies_trivially_from =
    ((std::is_convertible_v<Sources, Value> && std::is_trivially_constructible_v<Value, Sources> &&
      std::is_trivially_assignable_v<Value&, Sources>)&&...);

// A copy of a plain value runs none of the user's code. Each kind of source is asked about, since a
// constructor or assignment template can be a better match than the trivial one.
template <class Value>
inline constexpr bool is_plain = std::is_object_v<Value> && std::is_trivially_copyable_v<Value> &&
                                 copies_trivially_from<Value, Value&, const Value&, Value&&>;
// The assignments of these are not trivial, but only assign each part.
template <class... Parts>
inline constexpr bool is_plain<std::tuple<Parts...>> =
    std::conjunction_v<std::bool_constant<is_plain<Parts>>...>;
template <class First, class Second>
inline constexpr bool is_plain<std::pair<First, Second>> = is_plain<std::tuple<First, Second>>;

// Above this size in bytes, moving a value at every merge costs more than reaching it by a ticket.
inline constexpr std::size_t largest_handle = 128;

template <class Value>
concept is_handle = is_plain<Value> && sizeof(Value) <= largest_handle;

template <class Iterator>
concept holds_handles =
    std::contiguous_iterator<Iterator> && is_handle<std::iter_value_t<Iterator>> &&
    std::same_as<std::iter_reference_t<Iterator>, std::iter_value_t<Iterator>&>;

template <class Iterator>
inline constexpr bool reverses_handles = false;
template <holds_handles Iterator>
inline constexpr bool reverses_handles<std::reverse_iterator<Iterator>> = true;

template <class Task, class Iterator, class Compare, class Projection>
void run_on_elements(Task task, Iterator first, Iterator last, Compare& compare,
                     Projection& projection, const options& how) {
  using value = std::iter_value_t<Iterator>;
  const auto n = static_cast<std::size_t>(last - first);
  const auto less = [&](auto&& x, auto&& y) -> bool {
    return std::invoke(compare, std::invoke(projection, std::forward<decltype(x)>(x)),
                       std::invoke(projection, std::forward<decltype(y)>(y)));
  };

  if constexpr (holds_handles<Iterator>) {
    detail::run_kernel(task, std::to_address(first), n, less, by_value<value>{}, how, [] {});
  } else if constexpr (reverses_handles<Iterator>) {
    // The kernel reads memory forwards, so the values are turned round for it, and then back.
    value* const items = std::to_address(last.base());
    const auto turn = [&] { std::reverse(items, items + n); };
    turn();
    detail::run_kernel(task, items, n, less, by_value<value>{}, how, turn);
  } else if constexpr (is_handle<value>) {
    const buffer<value> copy(n);
    value* const items = copy.data();
    Iterator place = first;
    for (std::size_t k = 0; k < n; ++k) {
      std::construct_at(items + k, std::ranges::iter_move(place));
      ++place;
    }
    detail::run_kernel(task, items, n, less, by_value<value>{}, how, [&] {
      for (std::size_t k = 0; k < n; ++k) {
        *first = std::move(items[k]);
        ++first;
      }
    });
  } else {
    using handle = ticket<Iterator>;
    const buffer<handle> order(n);
    const auto length = last - first;
    Iterator place = first;
    for (std::iter_difference_t<Iterator> k = 0; k < length; ++k) {
      std::construct_at(order.data() + k, handle::of(place, k));
      ++place;
    }
    detail::run_kernel(
        task, order.data(), n,
        [first, less](handle x, handle y) { return less(x.element(first), y.element(first)); },
        by_ticket<Iterator>(first), how, [&] { detail::arrange(first, order.data(), length); });
  }
}

}  // namespace timsort::detail

#endif
