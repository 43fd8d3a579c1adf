// What the C++ front allocates. This program replaces operator new, so it has no other tests.
#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <new>
#include <ranges>
#include <timsort/timsort.hpp>

#include "support/tagged.hpp"

namespace {

struct ledger {
  std::size_t allocations = 0;
  std::size_t held = 0;
  std::size_t peak = 0;
  std::size_t refused = SIZE_MAX;  // the number of the allocation that fails
};
ledger* books = nullptr;

// Each block starts with its size.
constexpr std::size_t header = alignof(std::max_align_t);

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  if (books != nullptr) {
    if (books->allocations++ == books->refused) throw std::bad_alloc();
    books->held += size;
    books->peak = std::max(books->peak, books->held);
  }
  auto* block = static_cast<std::size_t*>(std::malloc(header + size));
  if (block == nullptr) throw std::bad_alloc();
  *block = size;
  return block + header / sizeof(std::size_t);
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
  if (memory == nullptr) return;
  std::size_t* block = static_cast<std::size_t*>(memory) - header / sizeof(std::size_t);
  if (books != nullptr) books->held -= *block;
  std::free(block);
}

void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return operator new(size); }
void operator delete(void* memory, std::size_t) noexcept { operator delete(memory); }

namespace {

using namespace support;

constexpr int n = 5001;
constexpr std::size_t word = sizeof(void*);

struct record : small_element {
  using small_element::small_element;
  std::array<char, 120> rest{};
};

template <class T, class View = decltype(std::views::all)>
ledger sort_on_the_books(std::vector<T>& elements, std::size_t refused, View view = {}) {
  ledger result{.refused = refused};
  bool threw = false;
  books = &result;
  try {
    timsort::sort(view(elements), {}, &T::key);
  } catch (const std::bad_alloc&) {
    threw = true;
  }
  books = nullptr;
  EXPECT_EQ(threw, refused < result.allocations);
  EXPECT_EQ(result.held, 0U);
  EXPECT_TRUE(has_every_tag(elements));
  return result;
}

template <class T>
ledger cost_of(const std::vector<stretch>& stretches, std::size_t refused = SIZE_MAX) {
  auto elements = tagged<T>(keys_of(stretches));
  return sort_on_the_books(elements, refused);
}

TEST(Memory, R17_SortedOrReversedWordsAllocateNothing) {
  EXPECT_EQ(cost_of<small_element>({{.length = n}}).allocations, 0U);
  EXPECT_EQ(cost_of<small_element>({{.length = n, .way = direction::down}}).allocations, 0U);
}

TEST(Memory, R17_NorDoTheyInAReversedRange) {
  for (const direction way : {direction::up, direction::down}) {
    auto elements = tagged<small_element>(keys_of({{.length = n, .way = way}}));
    EXPECT_EQ(sort_on_the_books(elements, SIZE_MAX, std::views::reverse).allocations, 0U);
    EXPECT_TRUE(std::ranges::is_sorted(elements, std::greater{}, &small_element::key));
  }
}

TEST(Memory, R17_ScratchIsAtMostHalfTheLength) {
  const stretch random{.length = n, .way = direction::shuffled};
  EXPECT_LE(cost_of<small_element>({random}).peak, n / 2 * sizeof(small_element));
  EXPECT_LE(cost_of<record>({random}).peak, n / 2 * sizeof(record));
  EXPECT_LE(cost_of<large_element>({random}).peak, (n + n / 2) * word);
}

TEST(Memory, R17_ATicketIsTwoWordsWhereElementsAreNotContiguous) {
  auto elements = tagged<large_element>(keys_of({{.length = n, .way = direction::shuffled}}));
  EXPECT_LE(sort_on_the_books(elements, SIZE_MAX, std::views::reverse).peak, 3 * word * n);
}

TEST(Memory, R17_ASmallMergeTakesLittle) {
  EXPECT_EQ(cost_of<small_element>({{.length = n}, {.length = 10}}).peak,
            10 * sizeof(small_element));
}

template <class T>
void refuse_each_allocation() {
  const stretch random{.length = n, .way = direction::shuffled};
  const std::size_t allocations = cost_of<T>({random}).allocations;
  EXPECT_GT(allocations, 2U);
  for (std::size_t k = 0; k < allocations; ++k) {
    EXPECT_EQ(cost_of<T>({random}, k).allocations, k + 1);
  }
}

TEST(Memory, AFailedAllocationThrowsAndKeepsEveryElement) {
  refuse_each_allocation<small_element>();
  refuse_each_allocation<large_element>();
}

}  // namespace
