// Moving elements into the order that the kernel found for their tickets.
#ifndef TIMSORT_DETAIL_ARRANGE_HPP
#define TIMSORT_DETAIL_ARRANGE_HPP

#include <iterator>
#include <utility>

#include "hints.hpp"
#include "language.hpp"
#include "ticket.hpp"

namespace timsort::detail {

// Moves the element of order[k] to place k, for every k below n, one cycle of the permutation at a time.
// If a move throws, the element that was held aside goes back into the hole.
template <class Iterator, class Index>
void arrange(Iterator first, ticket<Iterator>* order, Index n) {
  const auto source_of = [&](Index place) { return std::exchange(order[place].index, place); };
  for (Index start = 0; start < n; ++start) {
    if (order[start].index == start) continue;
    Index source = source_of(start);
    std::iter_value_t<Iterator> held(std::ranges::iter_move(first + start));
    Index hole = start;
    detail::try_or(
        [&] {
          for (; source != start; source = source_of(hole)) {
            detail::fetch_element(first, order[source]);
            first[hole] = std::ranges::iter_move(first + source);
            hole = source;
          }
          first[hole] = std::move(held);
        },
        [&] {
          first[hole] = std::move(held);
          detail::throw_again();
        });
  }
}

}  // namespace timsort::detail

#endif
