// The whole finder, on a language whose ports are C++ functions. No process is started.
#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "finder/finder.hpp"
#include "finder/functions.hpp"

namespace timsort::finder {
namespace {

using oracle::place;
using testing::HasSubstr;

// Sorts the positions from lo to hi - 1, as the request gives them. It may throw.
using behaviour = std::function<void(const call&, std::vector<place>&, oracle::index_range,
                                     const std::function<double(place, place)>&)>;

class made_up_port final : public oracle::port {
 public:
  made_up_port(call how, behaviour sorts) : how_(std::move(how)), sorts_(std::move(sorts)) {}

  oracle::port_features features() override {
    return {.ranges = how_.ranges, .numbers = how_.elements == element_kind::numbers};
  }
  void send(const oracle::sort_case& input, const oracle::sort_limits&) override { input_ = input; }
  void restart() override {}
  double seconds_worked() override { return 0; }

  oracle::outcome receive() override {
    oracle::outcome result;
    result.order.resize(input_.keys.size());
    std::iota(result.order.begin(), result.order.end(), 0);
    const auto compare = [&](place x, place y) {
      if (!features().numbers) result.calls.push_back({x, y});
      result.count = result.calls.size();
      const auto first = input_.keys[static_cast<std::size_t>(x)];
      const auto second = input_.keys[static_cast<std::size_t>(y)];
      return input_.comparator.answers[first < second ? 0 : first == second ? 1 : 2];
    };
    try {
      sorts_(how_, result.order, range_of(input_), compare);
    } catch (const std::exception& error) {
      result.how = oracle::ending::threw;
      result.message = error.what();
    }
    return result;
  }

 private:
  call how_;
  behaviour sorts_;
  oracle::sort_case input_;
};

class made_up_host final : public host {
 public:
  made_up_host(survey seen, behaviour sorts) : seen_(std::move(seen)), sorts_(std::move(sorts)) {}

  [[nodiscard]] call_syntax syntax() const override { return like_python(); }
  survey look() override { return seen_; }
  oracle::binding prepare(const call& how) override {
    last_ = how;
    return {};
  }
  std::unique_ptr<oracle::port> open(const oracle::binding&, double) override {
    return std::make_unique<made_up_port>(last_, sorts_);
  }

 private:
  survey seen_;
  behaviour sorts_;
  call last_;
};

template <class Less>
void insert_each(std::vector<place>& items, oracle::index_range range, const Less& less) {
  for (std::size_t i = range.lo + 1; i < range.hi; i++) {
    for (std::size_t j = i; j > range.lo && less(items.at(j), items.at(j - 1)); j--) {
      std::swap(items[j], items[j - 1]);
    }
  }
}

const behaviour sound = [](const call&, auto& items, auto range, auto compare) {
  insert_each(items, range, [&](place x, place y) { return compare(x, y) < 0; });
};

oracle::bound_port bound(const std::string& parameters, const behaviour& sorts) {
  made_up_host language({{def("sort", parameters)}}, sorts);
  return find_bindings({"python", "port.py"}, language);
}

std::string refusal_of(const survey& seen, const behaviour& sorts) try {
  made_up_host language(seen, sorts);
  return "judged by " + find_bindings({"python", "port.py"}, language).bindings[0].call;
} catch (const std::runtime_error& error) {
  return error.what();
}

TEST(Bindings, AWayThatThrowsIsKeptBesideOneThatSorts) {
  const auto port = bound("a key=", [](const call& how, auto& items, auto range, auto compare) {
    if (how.passes_order) throw std::runtime_error("NameError");
    sound(how, items, range, compare);
  });
  ASSERT_EQ(port.bindings.size(), 2U);
  EXPECT_EQ(port.bindings[0].call, "sort(a, key=key)");
  EXPECT_EQ(port.bindings[1].options, (std::vector<std::string>{"--call", "sort(a)"}));
}

TEST(Bindings, AnEndIsInclusiveIfThePortReachesItEvenWithoutSorting) {
  const auto inclusive = [](const call&, auto& items, auto range, auto compare) {
    insert_each(items, {range.lo, range.hi + 1}, [&](place x, place y) { return compare(x, y) > 0; });
  };
  EXPECT_EQ(bound("a lo hi", inclusive).bindings[0].call, "sort(a, lo, hi - 1)");
  EXPECT_EQ(bound("a lo hi", sound).bindings[0].call, "sort(a, lo, hi)");
}

TEST(Bindings, AComparatorIsBooleanIfItsSignIsIgnored) {
  const auto boolean = [](const call&, auto& items, auto range, auto compare) {
    insert_each(items, range, [&](place x, place y) { return compare(x, y) != 0; });
  };
  EXPECT_EQ(bound("a compare", boolean).bindings[0].call, "sort(a, less)");
  EXPECT_EQ(bound("a compare", sound).bindings[0].call, "sort(a, cmp)");
}

TEST(Bindings, NumbersAreOnlyForAPortThatFailsOnElementsAndNotOnThem) {
  const auto sums = [](const call& how, auto& items, auto range, auto compare) {
    if (how.elements == element_kind::objects) throw std::runtime_error("cannot subtract");
    sound(how, items, range, compare);
  };
  EXPECT_EQ(bound("a", sums).why_numbers, "cannot subtract");
  const auto faulty = [](const call& how, auto& items, auto range, auto compare) {
    sound(how, items, range, compare);
    if (items.size() > 100) throw std::runtime_error("IndexError");
  };
  EXPECT_EQ(bound("a", faulty).why_numbers, "");
}

TEST(Bindings, AGuessThatFailsIsRefusedAndNotJudged) {
  const auto needs_a_screen = [](auto&&...) { throw std::runtime_error("no attribute draw"); };
  EXPECT_THAT(refusal_of({{def("sort", "a screen")}}, needs_a_screen), HasSubstr("(a, <screen>)"));
  EXPECT_THAT(refusal_of({{def("sort", "a")}}, needs_a_screen), HasSubstr("throws on every input"));
}

TEST(Bindings, ASkippedStatementMustNotDefineWhatTheSortReaches) {
  survey seen{{def("sort", "a", "step"), def("step", "a", "RUN")}, {{{"port.py", 3, "failed"}, {"RUN"}}}};
  EXPECT_THAT(refusal_of(seen, sound), HasSubstr("uses RUN, which line 3"));
  seen.skipped[0].defines = {"numbers"};
  EXPECT_EQ(refusal_of(seen, sound), "judged by sort(a)");
}

}  // namespace
}  // namespace timsort::finder
