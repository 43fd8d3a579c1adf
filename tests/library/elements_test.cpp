// The C++ front takes what std::ranges::stable_sort and inplace_merge take.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <deque>
#include <list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <timsort/timsort.hpp>
#include <tuple>
#include <utility>

#include "support/shapes.hpp"
#include "support/tagged.hpp"
#include "support/watched_sort.hpp"

namespace {

using namespace support;

const keys sample = keys_of({{.length = 500, .way = direction::shuffled, .gap = 0, .ties = 4}});

keys sorted_sample() {
  keys sorted = sample;
  std::sort(sorted.begin(), sorted.end());
  return sorted;
}

template <class... Arguments>
constexpr bool sorts = std::invocable<decltype(timsort::sort), Arguments...>;

static_assert(sorts<keys&> && sorts<int*, int*> && sorts<timsort::options, keys&>);
static_assert(!sorts<const keys&> && !sorts<const std::vector<bool>&> && !sorts<std::list<int>&>);
static_assert(!sorts<keys&, int> && !sorts<std::vector<std::less<>>&>);
static_assert(std::same_as<decltype(timsort::sort(keys{})), std::ranges::dangling>);
static_assert(std::same_as<decltype(timsort::sort(std::span<int>{})), std::span<int>::iterator>);

TEST(Elements, RangesIteratorsAndSentinels) {
  keys values = sample;
  EXPECT_EQ(timsort::sort(values), values.end());
  EXPECT_EQ(values, sorted_sample());

  values = {9, 3, 2, 1, 0};
  EXPECT_EQ(
      timsort::sort(std::counted_iterator(values.begin() + 1, 3), std::default_sentinel).base(),
      values.begin() + 4);
  EXPECT_EQ(values, (keys{9, 1, 2, 3, 0}));

  timsort::sort(values.rbegin(), values.rend());
  EXPECT_EQ(values, (keys{9, 3, 2, 1, 0}));

  keys none;
  EXPECT_EQ(timsort::sort(none), none.end());
}

TEST(Elements, ComparatorsAndProjections) {
  struct person {
    std::string name;
    int age;
  };
  person people[] = {{"c", 30}, {"a", 40}, {"b", 30}};
  timsort::sort(people, std::ranges::greater{}, &person::age);
  EXPECT_EQ(people[0].name + people[1].name + people[2].name, "acb");

  keys values = sample;
  timsort::sort(values, [calls = 0](int& x, int& y) mutable { return ++calls > 0 && x < y; });
  EXPECT_EQ(values, sorted_sample());
}

TEST(Elements, MoveOnly) {
  std::vector<std::unique_ptr<int>> owners;
  for (const int key : sample) owners.push_back(std::make_unique<int>(key));
  const auto pointee = [](const auto& owner) { return *owner; };
  timsort::sort(owners, {}, pointee);
  EXPECT_TRUE(std::ranges::equal(owners, sorted_sample(), {}, pointee));
}

// It has no default constructor and no operator, so the kernel can do nothing with it but copy it.
struct opaque {
  explicit opaque(int value) : key(value) {}
  int key;
};
static_assert(timsort::detail::holds_handles<opaque*>);

TEST(Elements, OpaqueValuesAreTheirOwnHandles) {
  std::vector<opaque> values(sample.begin(), sample.end());
  timsort::sort(values, {}, &opaque::key);
  EXPECT_TRUE(std::ranges::equal(values, sorted_sample(), {}, &opaque::key));
}

static_assert(timsort::detail::holds_handles<std::pair<int, double>*>);
static_assert(timsort::detail::holds_handles<std::tuple<char, std::pair<int, int>>*>);
static_assert(!timsort::detail::holds_handles<std::pair<int, std::string>*>);
static_assert(!timsort::detail::holds_handles<std::tuple<int&>*>);

TEST(Elements, PairsAndTuplesKeepTheirOrderAmongEquals) {
  std::vector<std::pair<int, std::tuple<short, int>>> values;
  for (int place = 0; const int key : sample) values.push_back({key, {0, place++}});
  auto expected = values;
  std::sort(expected.begin(), expected.end());
  timsort::sort(values, {}, [](const auto& value) { return value.first; });
  EXPECT_EQ(values, expected);
}

// All three are trivially copyable, but a copy from a non-const value would call the template.
struct greedy_constructor {
  explicit greedy_constructor(int value) : key(value) {}
  template <class Any>
  greedy_constructor(Any&&) : key(-1) {}  // NOLINT(bugprone-forwarding-reference-overload)
  int key;
};
struct greedy_assignment {
  explicit greedy_assignment(int value) : key(value) {}
  template <class Any>
  greedy_assignment& operator=(Any&&) {
    key = -1;
    return *this;
  }
  int key;
};
struct explicit_copy {
  explicit explicit_copy(int value) : key(value) {}
  explicit explicit_copy(const explicit_copy&) = default;
  explicit_copy(explicit_copy&&) = default;
  explicit_copy& operator=(const explicit_copy&) = default;
  int key;
};
static_assert(!timsort::detail::is_plain<std::pair<int, greedy_constructor>>);

template <class Container>
void expect_sorted_by_key() {
  Container values;
  for (const int key : sample) values.emplace_back(int{key});
  timsort::sort(values, {}, &Container::value_type::key);
  EXPECT_TRUE(std::ranges::equal(values, sorted_sample(), {}, &Container::value_type::key));
}

TEST(Elements, AUsersTemplateIsNeverTakenForACopy) {
  expect_sorted_by_key<std::vector<greedy_constructor>>();
  expect_sorted_by_key<std::deque<greedy_assignment>>();
  expect_sorted_by_key<std::vector<explicit_copy>>();
}

TEST(Elements, Volatile) {
  volatile int values[] = {3, 1, 2};
  timsort::sort(values, [](int x, int y) { return x < y; });
  EXPECT_EQ(values[0] * 100 + values[1] * 10 + values[2], 123);
}

TEST(Elements, PointersThatMayBeNull) {
  std::vector<const int*> pointers;
  for (const int& key : sample) pointers.push_back(key % 5 == 0 ? nullptr : &key);
  const auto pointee = [](const int* pointer) { return pointer != nullptr ? *pointer : -1; };
  auto expected = pointers;
  std::ranges::stable_sort(expected, {}, pointee);
  timsort::sort(pointers, {}, pointee);
  EXPECT_EQ(pointers, expected);
}

TEST(Elements, StringsAndViewsOfThem) {
  std::vector<std::string> words;
  for (const int key : sample) words.push_back(std::to_string(key) + std::string(key % 30, 'x'));
  std::vector<std::string> expected = words;
  std::stable_sort(expected.begin(), expected.end());

  std::vector<std::string_view> views(words.begin(), words.end());
  timsort::sort(views);
  EXPECT_TRUE(std::ranges::equal(views, expected));
  std::deque<std::string> apart(words.begin(), words.end());
  timsort::sort(apart);
  EXPECT_TRUE(std::ranges::equal(apart, expected));
  timsort::sort(words);
  EXPECT_EQ(words, expected);
}

TEST(Elements, PlainRecordsOnBothSidesOfTheLargestHandle) {
  using largest = std::array<int, timsort::detail::largest_handle / sizeof(int)>;
  using larger = std::pair<largest, int>;
  static_assert(timsort::detail::is_handle<largest> && !timsort::detail::is_handle<larger>);
  std::vector<largest> direct;
  std::deque<larger> by_ticket;
  for (int place = 0; const int key : sample) {
    direct.push_back({key});
    direct.back().back() = place++;
    by_ticket.emplace_back(direct.back(), 0);
  }
  std::vector<largest> expected = direct;
  std::sort(expected.begin(), expected.end());
  timsort::sort(direct, {}, [](const largest& record) { return record[0]; });
  timsort::sort(by_ticket, {}, [](const larger& record) { return record.first[0]; });
  EXPECT_EQ(direct, expected);
  EXPECT_TRUE(std::ranges::equal(by_ticket, expected, {}, &larger::first));
}

TEST(Elements, ALongRangeOfMoveOnlyElements) {
  const int half = timsort::detail::long_range / 2;
  const keys input =
      keys_of({{.length = half, .ties = 3}, {.length = half, .way = direction::shuffled}});
  auto elements = tagged<large_element>(input);
  timsort::sort(elements, {}, &large_element::key);
  EXPECT_EQ(tags_of(elements), stable_order(input));
}

TEST(Elements, Deque) {
  std::deque<int> values(sample.begin(), sample.end());
  timsort::sort(values);
  EXPECT_TRUE(std::ranges::equal(values, sorted_sample()));
}

TEST(Elements, VectorOfBool) {
  std::vector<bool> bits;
  for (const int key : sample) bits.push_back(key % 3 == 0);
  std::vector<bool> expected = bits;
  std::stable_sort(expected.begin(), expected.end());
  timsort::sort(bits);
  EXPECT_EQ(bits, expected);
}

TEST(Elements, Merge) {
  keys values = {1, 4, 6, 2, 4, 5};
  EXPECT_EQ(timsort::merge(values, values.begin() + 3), values.end());
  EXPECT_EQ(values, (keys{1, 2, 4, 4, 5, 6}));
  timsort::merge(values.begin(), values.begin(), values.end());
  timsort::merge(values.begin(), values.end(), values.end());
  EXPECT_EQ(values, (keys{1, 2, 4, 4, 5, 6}));

  std::array<std::string, 4> words = {"ccc", "a", "bbb", "dd"};
  timsort::merge(words, words.begin() + 2, std::greater{}, &std::string::size);
  EXPECT_EQ(words, (std::array<std::string, 4>{"ccc", "bbb", "dd", "a"}));
}

}  // namespace
