// Makes a libFuzzer target of a C or C++ sort, with our kernel as its oracle:
//
//     #include <timsort/fuzz.hpp>
//     #include "my_sort.hpp"
//     extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
//       return timsort::fuzz::check(data, size, [](auto... all) { my_sort(all...); });
//     }
#ifndef TIMSORT_FUZZ_HPP
#define TIMSORT_FUZZ_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "handles.hpp"

namespace timsort::fuzz {

inline constexpr std::size_t max_length = 8192;

// Every four bytes describe a stretch of keys, so that a small mutation moves a run's end, a tie or
// a gallop: its length, its shape, where it starts, and how far apart its keys are.
inline std::vector<std::int32_t> keys_from(std::span<const std::uint8_t> bytes) {
  std::vector<std::int32_t> keys;
  std::uint32_t noise = 1;
  for (; bytes.size() >= 4 && keys.size() < max_length; bytes = bytes.subspan(4)) {
    const unsigned shape = bytes[1] & 3U;
    const unsigned scale = (bytes[1] >> 2U) & 3U;
    const unsigned clump = 1U << ((bytes[1] >> 4U) & 7U);
    const std::size_t length = std::min<std::size_t>(
        scale == 0 ? bytes[0] % 8U + 1 : (bytes[0] + 1U) * (scale == 3 ? 8 : 1),
        max_length - keys.size());
    const bool continues = (bytes[1] & 0x80U) != 0 && !keys.empty();
    std::int32_t key = continues ? keys.back() + bytes[2] - 128 : bytes[2] * 16;
    for (std::size_t i = 1; i <= length; i++) {
      noise = noise * 1664525U + 1013904223U;
      const auto scatter = static_cast<std::int32_t>((noise >> 16U) % (bytes[3] + 1U));
      keys.push_back(shape == 3 ? key + scatter : key);
      const std::int32_t step = i % clump == 0 ? bytes[3] : shape == 2 ? 0 : 1;
      key += shape == 3 ? 0 : shape == 1 ? -step : step;
    }
  }
  return keys;
}

// What a C port sorts. Places count from 1, so that zeroed memory is not an element.
struct plain_element {
  std::int32_t key;
  std::uint32_t place;
};

// What a C++ port sorts. A move leaves the source without a place, so a use after it shows.
struct element : plain_element {
  element() : plain_element{0, 0} {}
  explicit element(plain_element value) : plain_element(value) {}
  element(const element&) = default;
  element(element&& other) noexcept : plain_element{other.key, std::exchange(other.place, 0)} {}
  element& operator=(const element&) = default;
  element& operator=(element&& other) noexcept {
    key = other.key;
    place = other.place;
    other.place = 0;
    return *this;
  }
};

// Holds one sort of the keys against the kernel's.
class referee {
 public:
  // With a dialect, the port must also ask that dialect's questions, in either argument order.
  referee(std::vector<std::int32_t> keys, const dialect* expected)
      : keys_(std::move(keys)), order_(indices(keys_.size())), holds_calls_(expected != nullptr) {
    options how;
    if (expected != nullptr) how.dialect = *expected;
    how.dialect.capacity = {{0, 0, 0}, {0, 0, 0, TIMSORT_MAX_RUNS}};
    const auto by_key = [&](handle x, handle y) {
      const auto first = static_cast<std::size_t>(x);
      const auto second = static_cast<std::size_t>(y);
      if (holds_calls_) questions_.emplace_back(std::minmax(first, second));
      return sign(keys_[first], keys_[second]);
    };
    const timsort_status status = sort_handles(order_, by_key, how);
    if (status != TIMSORT_OK) fail(timsort_status_message(status));
  }

  template <class Element>
  [[nodiscard]] std::vector<Element> elements() const {
    std::vector<Element> items;
    items.reserve(keys_.size());
    for (const std::int32_t key : keys_) {
      items.emplace_back(plain_element{key, static_cast<std::uint32_t>(items.size() + 1)});
    }
    return items;
  }

  int compare(const plain_element& x, const plain_element& y) {
    if (!is_element(x) || !is_element(y)) {
      fail("crash: the comparator was given something that is not an element (R15, R17)");
    }
    if (++calls_ > 2 * keys_.size() * keys_.size() + 1000) fail("hang: the sort does not end");
    const question asked(std::min(x.place, y.place) - 1, std::max(x.place, y.place) - 1);
    if (holds_calls_ && (calls_ > questions_.size() || questions_[calls_ - 1] != asked)) {
      fail("drift: call " + std::to_string(calls_) + " is not the dialect's");
    }
    return sign(x.key, y.key);
  }

  template <class Element>
  void require_sorted(const std::vector<Element>& items) const {
    std::vector<bool> seen(keys_.size());
    for (const plain_element& item : items) {
      if (!is_element(item) || seen[item.place - 1]) fail("permutation: an element was lost (R24)");
      seen[item.place - 1] = true;
    }
    const auto due = [&](std::size_t i) { return static_cast<std::size_t>(order_[i]); };
    for (std::size_t i = 0; i < items.size(); i++) {
      if (items[i].key != keys_[due(i)]) fail("order: wrong at " + std::to_string(i) + " (R24)");
    }
    for (std::size_t i = 0; i < items.size(); i++) {
      if (items[i].place != due(i) + 1) fail("stability: wrong at " + std::to_string(i) + " (R24)");
    }
    if (holds_calls_ && calls_ != questions_.size()) fail("drift: the dialect makes more calls");
  }

 private:
  using question = std::pair<std::size_t, std::size_t>;

  static int sign(std::int32_t x, std::int32_t y) { return x < y ? -1 : x > y ? 1 : 0; }

  [[nodiscard]] bool is_element(const plain_element& item) const {
    return item.place >= 1 && item.place <= keys_.size() && keys_[item.place - 1] == item.key;
  }

  // The last line is a case for `timsort replay`.
  [[noreturn]] void fail(const std::string& what) const {
    std::string keys;
    for (const std::int32_t key : keys_)
      keys.append(keys.empty() ? "" : ",") += std::to_string(key);
    std::fprintf(stderr, "timsort: %s\n{\"format\": 1, \"keys\": [%s]}\n", what.c_str(),
                 keys.c_str());
    std::abort();
  }

  std::vector<std::int32_t> keys_;
  std::vector<handle> order_;
  bool holds_calls_;
  std::vector<question> questions_;
  std::size_t calls_ = 0;
};

// For C++: calls sort(first, last, less) on a vector of `element`. Aborts if it goes wrong.
template <class Sort>
int check(const std::uint8_t* data, std::size_t size, Sort&& sort,
          const dialect* expected = nullptr) {
  referee judge(keys_from({data, size}), expected);
  std::vector<element> items = judge.elements<element>();
  sort(items.begin(), items.end(),
       [&judge](const element& x, const element& y) { return judge.compare(x, y) < 0; });
  judge.require_sorted(items);
  return 0;
}

// For C: calls sort(base, count, size, compare), which is the signature of qsort.
template <class Sort>
int check_c(const std::uint8_t* data, std::size_t size, Sort&& sort,
            const dialect* expected = nullptr) {
  static thread_local referee* current = nullptr;
  referee judge(keys_from({data, size}), expected);
  std::vector<plain_element> items = judge.elements<plain_element>();
  plain_element none{};
  int (*const compare)(const void*, const void*) = [](const void* x, const void* y) {
    return current->compare(*static_cast<const plain_element*>(x),
                            *static_cast<const plain_element*>(y));
  };
  current = &judge;
  sort(items.empty() ? &none : items.data(), items.size(), sizeof(plain_element), compare);
  current = nullptr;
  judge.require_sorted(items);
  return 0;
}

}  // namespace timsort::fuzz

#endif
