// What the C++ front leaves behind when something throws, and that it has no global state.
#include <gtest/gtest.h>
#include <pthread.h>

#include <deque>
#include <stdexcept>
#include <thread>
#include <timsort/timsort.hpp>

#include "support/tagged.hpp"
#include "support/watched_sort.hpp"

namespace {

using namespace support;

const keys sample = keys_of({{.length = 400, .way = direction::shuffled, .gap = 0, .ties = 3}});

struct fragile : large_element {
  static inline int moves_left = -1;

  using large_element::large_element;
  // NOLINTBEGIN(performance-noexcept-move-constructor,bugprone-exception-escape)
  fragile(fragile&& other) : large_element(0, 0) { *this = std::move(other); }
  fragile& operator=(fragile&& other) {
    if (moves_left-- == 0) throw std::domain_error("from a move");
    large_element::operator=(std::move(other));
    return *this;
  }
  // NOLINTEND(performance-noexcept-move-constructor,bugprone-exception-escape)
};

TEST(Failures, OneThrowingMoveLosesNothing) {
  const keys input = {4, 0, 3, 1, 2, 6, 5, 9, 7, 8};
  int throws = 0;
  for (int move = 0; move < 20; ++move) {
    fragile::moves_left = -1;
    auto elements = tagged<fragile>(input);
    fragile::moves_left = move;
    try {
      timsort::sort(elements, {}, &fragile::key);
    } catch (const std::domain_error&) {
      ++throws;
    }
    EXPECT_TRUE(has_every_tag(elements)) << move;
  }
  EXPECT_EQ(throws, 10 + 3);  // each element once, and one more for each cycle
}

TEST(Failures, NorDoesItWithSeveralHolesOpen) {
  handles order = timsort::indices(5);
  do {
    for (int move = 0, threw = 1; threw; ++move) {
      fragile::moves_left = -1;
      auto elements = tagged<fragile>(keys(order.size()));
      std::vector<timsort::detail::ticket<fragile*>> tickets;
      for (const timsort::handle index : order) tickets.push_back({index});
      fragile::moves_left = move;
      try {
        timsort::detail::follow_holes<3>(elements.data(), tickets.data(), std::ssize(order));
        threw = 0;
        ASSERT_EQ(tags_of(elements), order);
      } catch (const std::domain_error&) {
        ASSERT_TRUE(has_every_tag(elements)) << move;
      }
    }
  } while (std::ranges::next_permutation(order).found);
}

TEST(Failures, AThrowingComparatorLeavesLargeElementsWhereTheyWere) {
  auto elements = tagged<large_element>(sample);
  int calls = 0;
  const auto less = [&](int x, int y) { return ++calls == 2000 ? throw 7 : x < y; };
  EXPECT_THROW(timsort::sort(elements, less, &large_element::key), int);
  EXPECT_EQ(tags_of(elements), timsort::indices(sample.size()));
}

TEST(Failures, AThrowingComparatorLeavesADequeAsItWas) {
  std::deque<int> values(sample.begin(), sample.end());
  int calls = 0;
  const auto less = [&](int x, int y) { return ++calls == 2000 ? throw 7 : x < y; };
  EXPECT_THROW(timsort::sort(values, less), int);
  EXPECT_TRUE(std::ranges::equal(values, sample));
}

#ifdef __GLIBC__
TEST(Failures, AThreadCanBeCancelledInTheComparator) {
  const auto sort = [](void*) -> void* {
    keys values = sample;
    timsort::sort(values, [calls = 0](int x, int y) mutable {
      if (++calls == 2000) pthread_cancel(pthread_self());
      pthread_testcancel();
      return x < y;
    });
    return nullptr;
  };
  pthread_t thread{};
  void* result = nullptr;
  ASSERT_EQ(pthread_create(&thread, nullptr, sort, nullptr), 0);
  ASSERT_EQ(pthread_join(thread, &result), 0);
  EXPECT_EQ(result, PTHREAD_CANCELED);
}
#endif

struct counting_observer : timsort::observer {
  int runs = 0;
  int merges = 0;
  int throwing_merge = -1;
  std::vector<std::size_t> broken_bounds;

  void on_run(std::size_t, std::size_t, std::size_t) override { ++runs; }
  void on_merge(std::size_t, std::size_t, std::size_t) override {
    if (++merges == throwing_merge) throw std::domain_error("from the observer");
  }
  void on_collapse(std::span<const std::size_t> bounds,
                   std::optional<std::size_t> broken) override {
    if (broken && broken_bounds.empty()) broken_bounds.assign(bounds.begin(), bounds.end());
  }
};

TEST(Options, TheObserverHearsOfABrokenStack) {
  keys values = keys_with_runs({103, 68, 19, 17, 23, 26});
  counting_observer heard;
  timsort::sort({timsort::dialect_named("openjdk-7"), &heard}, values);
  EXPECT_EQ(heard.runs, 6);
  EXPECT_EQ(heard.merges, 5);
  EXPECT_EQ(heard.broken_bounds, (lengths{0, 103, 171, 207, 230}));
}

TEST(Options, AThrowingObserverHearsNoMoreAndTheSortEnds) {
  auto elements = tagged<large_element>(sample);
  counting_observer heard;
  heard.throwing_merge = 2;
  EXPECT_THROW(timsort::sort({.observer = &heard}, elements, {}, &large_element::key),
               std::domain_error);
  EXPECT_EQ(heard.merges, 2);
  EXPECT_EQ(tags_of(elements), stable_order(sample));
}

TEST(Options, ADialectsRefusalIsAnError) {
  keys values = sample;
  timsort::options how;
  how.dialect.capacity.slots[3] = 2;
  try {
    timsort::sort(how, values);
    ADD_FAILURE() << "the stack has two slots, and needs more";
  } catch (const timsort::error& refusal) {
    EXPECT_EQ(refusal.status(), TIMSORT_STACK_OVERFLOW);
    EXPECT_STREQ(refusal.what(), "timsort: the run stack is full");
  }
  EXPECT_TRUE(std::ranges::is_permutation(values, sample));
  EXPECT_THROW(timsort::dialect_named("java"), std::invalid_argument);
}

TEST(Options, AnInvalidDialectIsRefusedByBothAlgorithms) {
  keys values = {2, 1};
  timsort::options how;
  how.dialect.cutoff = 0;
  EXPECT_THROW(timsort::sort(how, values), timsort::error);
  EXPECT_THROW(timsort::merge(how, values, values.begin() + 1), timsort::error);
  EXPECT_EQ(values, (keys{2, 1}));
}

bool sorts_the_sample() {
  auto elements = tagged<small_element>(sample);
  timsort::sort(elements, {}, &small_element::key);
  return tags_of(elements) == stable_order(sample);
}

TEST(NoGlobalState, AComparatorMaySort) {
  struct nesting_less {
    int depth;
    bool operator()(int x, int y) const {
      if (depth > 0 && x == y) {
        keys inner = sample;
        timsort::sort(inner, nesting_less{depth - 1});
        EXPECT_TRUE(std::ranges::is_sorted(inner));
      }
      return x < y;
    }
  };
  auto values = sample;
  timsort::sort(values, nesting_less{1});
  EXPECT_TRUE(std::ranges::is_sorted(values));
  EXPECT_TRUE(std::ranges::is_permutation(values, sample));
}

TEST(NoGlobalState, ThreadsMaySortAtOnce) {
  std::vector<std::jthread> threads(4);
  for (std::jthread& thread : threads) {
    thread = std::jthread([] {
      for (int round = 0; round < 100; ++round) EXPECT_TRUE(sorts_the_sample());
    });
  }
}

}  // namespace
