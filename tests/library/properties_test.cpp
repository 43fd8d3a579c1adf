// Properties of the C++ front, with values as handles and with indices as handles.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <functional>
#include <random>
#include <timsort/timsort.hpp>

#include "support/generators.hpp"
#include "support/tagged.hpp"
#include "support/watched_sort.hpp"

namespace {

using namespace support;

template <class T>
class Front : public testing::Test {};
using element_types = testing::Types<small_element, large_element>;
TYPED_TEST_SUITE(Front, element_types, );

// Checks the property in each dialect. One type of comparator serves all, to keep the build short.
void in_every_dialect(const std::function<void(const timsort::dialect&)>& property) {
  for (const auto& entry : timsort::dialects()) {
    SCOPED_TRACE(entry.name);
    rc::detail::checkGTest([&] { property(entry.dialect); });
  }
}

template <class T>
using less_function = std::function<bool(const T&, const T&)>;

TYPED_TEST(Front, R24_EqualsStableSortWithTheCallsOfTheProvedKernel) {
  in_every_dialect([](timsort::dialect dialect) {
    dialect.left_search = TIMSORT_ELEMENT_FIRST;
    const keys input = keys_of(*any_stretches());
    auto elements = tagged<TypeParam>(input);
    std::vector<std::pair<timsort::handle, timsort::handle>> calls;
    timsort::sort({dialect}, elements, less_function<TypeParam>([&](auto& x, auto& y) {
                    calls.emplace_back(x.tag, y.tag);
                    return x.key < y.key;
                  }));
    RC_ASSERT(tags_of(elements) == stable_order(input));
    RC_ASSERT(calls == watched_sort().sort(input, dialect).calls);
  });
}

TYPED_TEST(Front, R16_MergeEqualsStableSort) {
  in_every_dialect([](const timsort::dialect& dialect) {
    keys input = keys_of(*any_stretches());
    const std::ptrdiff_t mid = sort_halves(input, *between<std::size_t>(0, input.size()));
    auto elements = tagged<TypeParam>(input);
    timsort::merge({dialect}, elements, elements.begin() + mid,
                   less_function<TypeParam>([](auto& x, auto& y) { return x.key < y.key; }));
    RC_ASSERT(tags_of(elements) == stable_order(input));
  });
}

TYPED_TEST(Front, R16_R24_AReversedRangeIsSortedAndMergedFromItsOwnStart) {
  rc::detail::checkGTest([] {
    keys input = keys_of(*any_stretches());
    const bool merges = *rc::gen::arbitrary<bool>();
    const auto mid = merges ? sort_halves(input, *between<std::size_t>(0, input.size())) : 0;
    auto elements = tagged<TypeParam>(input);
    const less_function<TypeParam> less = [](auto& x, auto& y) { return x.key < y.key; };
    std::ranges::reverse(elements);
    if (merges) {
      timsort::merge(elements.rbegin(), elements.rbegin() + mid, elements.rend(), less);
    } else {
      timsort::sort(elements.rbegin(), elements.rend(), less);
    }
    std::ranges::reverse(elements);
    RC_ASSERT(tags_of(elements) == stable_order(input));
  });
}

TYPED_TEST(Front, R22_R23_KeepsElementsWhenTheComparatorLiesOrThrows) {
  in_every_dialect([](const timsort::dialect& dialect) {
    auto elements = tagged<TypeParam>(keys_of(*any_stretches()));
    const auto lie_one_in = *rc::gen::element(1000000U, 50U, 2U, 1U);
    const auto throwing_call = *between<std::size_t>(0, 6 * elements.size());
    std::minstd_rand random(*between(1U, 1000U));
    std::size_t calls = 0;
    bool caught = false;
    try {
      timsort::sort({dialect}, elements, less_function<TypeParam>([&](auto& x, auto& y) {
                      if (calls++ == throwing_call) throw std::domain_error("from the comparator");
                      return (x.key < y.key) != (random() % lie_one_in == 0);
                    }));
    } catch (const std::domain_error&) {
      caught = true;
    } catch (const timsort::error& refusal) {
      RC_ASSERT(refusal.status() == TIMSORT_INCONSISTENT);
      RC_ASSERT(dialect.inconsistency == TIMSORT_REJECT);
    }
    RC_ASSERT(calls <= throwing_call + 1);
    RC_ASSERT(caught == (calls > throwing_call));
    RC_ASSERT(has_every_tag(elements));
  });
}

}  // namespace
