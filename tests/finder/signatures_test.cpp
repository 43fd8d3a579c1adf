// What the finder makes of names and signatures alone.
#include <gtest/gtest.h>

#include "finder/entry.hpp"
#include "finder/functions.hpp"
#include "finder/names.hpp"
#include "finder/ways.hpp"

namespace timsort::finder {
namespace {

using texts = std::vector<std::string>;

texts entry_among(const std::vector<function>& all, const std::string& name = "") {
  return names_of(entries_of(all, name));
}

texts ways_of(const std::string& parameters) {
  texts all;
  for (const way& one : ways_into(def("f", parameters), like_python())) {
    all.push_back(one[0].expression);
  }
  return all;
}

TEST(Entry, ANameThatSaysTimsortComesFirst) {
  EXPECT_EQ(entry_among({def("reference_sort", "a"), def("timsort_with_comparator", "a cmp")}),
            texts{"timsort_with_comparator"});
  EXPECT_EQ(entry_among({def("timsort_merge", "a"), def("my_timsort", "a"), def("timsort", "a")}),
            texts{"timsort"});
}

TEST(Entry, OtherwiseItIsWhatCallsTheRest) {
  EXPECT_EQ(entry_among({def("small_sort", "a"), def("step", "a", "small_sort"),
                         def("hybrid", "a", "step"), def("main", "a", "hybrid"),
                         def("experiment", "n", "hybrid")}),
            texts{"hybrid"});
  EXPECT_EQ(entry_among({def("insertion_sort", "a"), def("merge", "a"), def("fast_sort", "a", "merge")}),
            texts{"fast_sort"});
}

TEST(Entry, DoubtIsNotSettled) {
  EXPECT_EQ(entry_among({def("timsort_v1", "a"), def("timsort_v2", "a")}).size(), 2U);
  EXPECT_EQ(entry_among({def("timsort_v1", "a"), def("timsort_v2", "a", "timsort_v1")}),
            texts{"timsort_v2"});
}

TEST(Entry, AStepAloneIsNoSortUnlessItIsNamed) {
  EXPECT_EQ(entry_among({def("merge", "left right")}), texts{});
  EXPECT_EQ(entry_among({def("merge", "left right")}, "merge"), texts{"merge"});
}

TEST(Ways, TheRichestComesFirstAndTheBareOneIsThere) {
  EXPECT_EQ(ways_of("a lo= hi= cmp="), (texts{"f(a, lo, @end, @order)", "f(a)"}));
  EXPECT_EQ(ways_of("l key= reverse="), (texts{"f(a, key=@order)", "f(a, key=@order, reverse=True)",
                                               "f(a)", "f(a, reverse=True)"}));
  EXPECT_EQ(ways_of("a cmp= key="), (texts{"f(a, @order)", "f(a, key=@order)", "f(a)"}));
  EXPECT_EQ(ways_of("cmp items start count"), texts{"f(@order, a, lo, hi - lo)"});
}

TEST(Ways, ADefaultWithNoEvidentMeaningStands) {
  const reading read = ways_into(def("f", "a size= min_run="), like_python())[0][0];
  EXPECT_EQ(read.expression, "f(a)");
  EXPECT_EQ(read.left_alone, (texts{"size", "min_run"}));
}

TEST(Ways, AParameterWithNoEvidentMeaningIsOnlyGuessed) {
  const std::vector<way> ways = ways_into(def("f", "a thing"), like_python());
  ASSERT_EQ(ways[0].size(), 3U);
  for (const reading& read : ways[0]) EXPECT_TRUE(read.guessed.any()) << read.expression;
}

TEST(Ways, BoundsAloneAreNoArray) {
  EXPECT_EQ(ways_of("lo hi"), texts{});
  EXPECT_EQ(outline_of(def("f", "items w x y z"), like_python()), "f(a, <w>, <x>, <y>, <z>)");
}

TEST(Names, ACallReadsOnlyItsOwnNames) {
  EXPECT_EQ(names_read("f(a, key = None, o.cmp, {less: 1}, 'lo', hi == 2, std::first)"),
            (std::set<std::string>{"f", "a", "None", "o", "1", "hi", "2", "std"}));
}

TEST(Survey, DamagedJsonIsAnError) {
  EXPECT_EQ(read_functions(R"([{"name": "f", "parameters": [{"need": "tested"}]}])")[0]
                .parameters[0].need, presence::tested);
  EXPECT_THROW(read_functions(R"([{"name": 3}])"), std::runtime_error);
}

}  // namespace
}  // namespace timsort::finder
