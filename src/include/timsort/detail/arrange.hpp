// Moving elements into the order that the kernel found for their tickets.
#ifndef TIMSORT_DETAIL_ARRANGE_HPP
#define TIMSORT_DETAIL_ARRANGE_HPP

#include <array>
#include <cstddef>
#include <iterator>
#include <optional>
#include <type_traits>
#include <utility>

#include "hints.hpp"
#include "language.hpp"
#include "ticket.hpp"

namespace timsort::detail {

// Taking an element aside opens a hole. Filling the hole moves it to where the filler was, and so
// on, until the filler is an element that was taken aside. Up to `Most` holes are open at once.
// Once the element at place k has left, order[k].index is k.
template <std::size_t Most, class Iterator, class Index>
void follow_holes(Iterator first, ticket<Iterator>* order, Index n) {
  struct hole {
    Index place;
    Index filler;
  };
  struct aside {
    Index from = -1;
    std::optional<std::iter_value_t<Iterator>> element;
  };
  std::array<hole, Most> holes{};
  std::array<aside, Most> held;
  std::size_t open = 0;

  const auto held_from = [&](Index place) -> aside& {
    std::size_t k = 0;
    while (held[k].from != place) ++k;
    return held[k];
  };
  const auto hole_at = [&](Index place) {
    detail::fetch_element(first, order[place]);
    const Index filler = std::exchange(order[place].index, place);
    detail::fetch_into_cache(order + filler);
    return hole{place, filler};
  };
  const auto put_back = [&](hole& gap, aside& filler) {
    first[gap.place] = std::move(*filler.element);
    filler.from = -1;
    gap = holes[--open];
  };

  detail::try_or(
      [&] {
        for (Index next = 0; next < n || open > 0;) {
          for (; next < n && open < Most; ++next) {
            if (order[next].index == next) continue;
            aside& slot = held_from(-1);
            slot.element.emplace(std::ranges::iter_move(first + next));
            slot.from = next;
            holes[open++] = hole_at(next);
          }
          for (std::size_t k = open; k-- > 0;) {
            const auto [place, filler] = holes[k];
            if (order[filler].index == filler) {
              put_back(holes[k], held_from(filler));
            } else {
              first[place] = std::ranges::iter_move(first + filler);
              holes[k] = hole_at(filler);
            }
          }
        }
      },
      [&] {
        for (aside& slot : held) {
          if (slot.from != -1) put_back(holes[0], slot);
        }
        detail::throw_again();
      });
}

inline constexpr int long_range = 1 << 15;

// Moves the element of order[k] to place k, for every k below n. If a move throws, the elements
// that are aside go back into the holes.
template <class Iterator, class Index>
void arrange(Iterator first, ticket<Iterator>* order, Index n) {
  // In a range that is too long for the cache, each step of a hole waits for memory, and several
  // holes can wait together. They cost a few more moves, and room on the stack.
  if constexpr (sizeof(std::iter_value_t<Iterator>) <= 1024) {
    if (n >= long_range) return detail::follow_holes<16>(first, order, n);
  }
  detail::follow_holes<1>(first, order, n);
}

}  // namespace timsort::detail

#endif
