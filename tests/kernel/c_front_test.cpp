// The C header's conveniences.
#include <gtest/gtest.h>
#include <timsort/timsort.h>

#include <array>
#include <set>
#include <string>

#include "support/watched_sort.hpp"

namespace {

using namespace support;

const keys sample = keys_of({{.length = 300, .way = direction::shuffled, .gap = 0, .ties = 3},
                             {.length = 900, .way = direction::down, .block = 9, .gap = 7},
                             {.length = 2000, .way = direction::shuffled, .gap = 0, .ties = 9}});

int less_by_sample(void* /*context*/, timsort_handle x, timsort_handle y) {
  // Any positive number is a yes.
  return sample[static_cast<std::size_t>(x)] < sample[static_cast<std::size_t>(y)] ? 42 : 0;
}

TEST(CFront, SortsInEveryDialectWithLessAlone) {
  const timsort_comparator comparator = {less_by_sample, nullptr, nullptr, nullptr};
  for (const auto& entry : timsort::dialects()) {
    handles items = timsort::indices(sample.size());
    const timsort_options options = {timsort_find_dialect(entry.name), nullptr};
    EXPECT_EQ(options.dialect, &entry.dialect);
    EXPECT_EQ(timsort_sort(items.data(), items.size(), &comparator, &options), TIMSORT_OK);
    EXPECT_EQ(items, stable_order(sample)) << entry.name;
  }
  EXPECT_EQ(timsort_find_dialect("cpython"), nullptr);
}

TEST(CFront, TakesAnEmptyInput) {
  const timsort_comparator comparator = {less_by_sample, nullptr, nullptr, nullptr};
  EXPECT_EQ(timsort_sort(nullptr, 0, &comparator, nullptr), TIMSORT_OK);
  EXPECT_EQ(timsort_merge(nullptr, 0, 0, &comparator, nullptr), TIMSORT_OK);
  EXPECT_EQ(timsort_sort_array(nullptr, 0, 8, nullptr, nullptr, nullptr), TIMSORT_OK);
}

using record = std::array<int, 5>;

int by_first_field(const void* x, const void* y, void* /*context*/) {
  return (*static_cast<const record*>(x))[0] - (*static_cast<const record*>(y))[0];
}

TEST(CFront, SortsElementsOfAnySize) {
  std::vector<record> input;
  for (const int key : sample) input.push_back({key, 0, 0, 0, static_cast<int>(input.size())});
  std::vector<record> expected = input;
  std::sort(expected.begin(), expected.end());

  const auto sorted_in = [&](const timsort_dialect& dialect, timsort_status status) {
    std::vector<record> records = input;
    const timsort_options options = {&dialect, nullptr};
    EXPECT_EQ(timsort_sort_array(records.data(), records.size(), sizeof(record), by_first_field,
                                 nullptr, &options),
              status);
    return records;
  };
  timsort_dialect dialect = timsort::dialect_named("openjdk-17");
  EXPECT_EQ(sorted_in(dialect, TIMSORT_OK), expected);
  dialect.capacity.slots[2] = 1;
  EXPECT_EQ(sorted_in(dialect, TIMSORT_STACK_OVERFLOW), input);
  EXPECT_EQ(timsort_sort_array(input.data(), SIZE_MAX / 4, 1, by_first_field, nullptr, nullptr),
            TIMSORT_OUT_OF_MEMORY);
}

TEST(CFront, EachStatusHasItsOwnMessage) {
  std::set<std::string> messages;
  for (int status = TIMSORT_OK; status <= TIMSORT_INVALID + 1; ++status) {
    messages.insert(timsort_status_message(static_cast<timsort_status>(status)));
  }
  EXPECT_EQ(messages.size(), 7U);
}

}  // namespace
