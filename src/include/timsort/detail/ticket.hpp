// The handle of an element that stays where it is while the kernel sorts.
#ifndef TIMSORT_DETAIL_TICKET_HPP
#define TIMSORT_DETAIL_TICKET_HPP

#include <iterator>
#include <memory>
#include <type_traits>

namespace timsort::detail {

// Whether the elements are objects with addresses, and not proxies.
template <class Iterator>
concept gives_addresses = std::is_lvalue_reference_v<std::iter_reference_t<Iterator>>;

template <class Iterator>
struct ticket {
  std::iter_difference_t<Iterator> index;

  static ticket of(const Iterator& /*place*/, decltype(index) its_index) { return {its_index}; }
  decltype(auto) element(const Iterator& first) const { return first[index]; }
};

// To index a deque costs more than a cheap comparison, so each address is worked out once.
template <gives_addresses Iterator>
  requires(!std::contiguous_iterator<Iterator>)
struct ticket<Iterator> {
  std::iter_difference_t<Iterator> index;
  std::add_pointer_t<std::iter_reference_t<Iterator>> address;

  static ticket of(const Iterator& place, decltype(index) its_index) {
    return {its_index, std::addressof(*place)};
  }
  auto& element(const Iterator& /*first*/) const { return *address; }
};

}  // namespace timsort::detail

#endif
