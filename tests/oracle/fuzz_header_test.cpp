#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <timsort/fuzz.hpp>
#include <timsort/timsort.hpp>

namespace timsort::fuzz {
namespace {

using comparator = int (*)(const void*, const void*);

// Runs the target on many byte strings, as a fuzzer would.
template <class Target>
void feed(Target target) {
  std::mt19937 random(1);
  for (std::size_t size = 0; size < 100; size++) {
    std::vector<std::uint8_t> bytes(size);
    for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
    ASSERT_EQ(target(bytes.data(), bytes.size()), 0);
  }
}

template <class Sort>
void feed_cpp(Sort sort, const dialect* expected = nullptr) {
  feed([&](const std::uint8_t* data, std::size_t size) {
    return check(data, size, sort, expected);
  });
}

template <class Sort>
void feed_c(Sort sort, const dialect* expected = nullptr) {
  feed([&](const std::uint8_t* data, std::size_t size) {
    return check_c(data, size, sort, expected);
  });
}

const auto standard_sort = [](auto... all) { std::stable_sort(all...); };

void library_sort(void* base, std::size_t count, std::size_t size, comparator compare) {
  const auto through = [](const void* x, const void* y, void* context) {
    return (*static_cast<comparator*>(context))(x, y);
  };
  ASSERT_EQ(timsort_sort_array(base, count, size, through, &compare, nullptr), TIMSORT_OK);
}

TEST(FuzzHeader, SoundSortsPass) {
  feed_cpp(standard_sort);
  feed_cpp([](auto... all) { timsort::sort(all...); }, &default_dialect);
  feed_c(library_sort, &default_dialect);
}

TEST(FuzzHeaderDeathTest, EachFaultAbortsWithItsKindAndACase) {
  const auto unstable = [](auto... all) { std::sort(all...); };
  const auto idle = [](auto... /*all*/) {};
  const auto moves_and_forgets = [](auto first, auto last, auto less) {
    std::stable_sort(first, last, less);
    if (first != last) element() = std::move(*first);
  };
  const auto compares_a_blank = [](auto /*first*/, auto /*last*/, auto less) {
    less(element(), element());
  };
  EXPECT_DEATH(feed_cpp(unstable), "timsort: stability.*\"keys\": \\[[0-9]+,");
  EXPECT_DEATH(feed_cpp(moves_and_forgets), "timsort: permutation");
  EXPECT_DEATH(feed_cpp(compares_a_blank), "timsort: crash");
  EXPECT_DEATH(feed_cpp(standard_sort, &default_dialect), "timsort: drift");
  EXPECT_DEATH(feed_c(idle), "timsort: order");
  EXPECT_DEATH(feed_c(library_sort, &dialect_named("cpython-3.11")), "timsort: drift");
}

}  // namespace
}  // namespace timsort::fuzz
