// The list of a C or C++ file's functions.
#include "languages/native/declarations.hpp"

#include <gtest/gtest.h>

namespace timsort::languages {
namespace {

// Each as NAME(PARAMETER ...), with `=` after one that is optional.
std::string listed(std::string_view code, bool is_cpp = true) {
  std::string list;
  for (const declaration& one : declared_in(code, is_cpp)) {
    list += one.function.name + '(';
    for (const finder::parameter& taker : one.function.all_parameters()) {
      list += taker.name + (taker.need == finder::presence::optional ? "=," : ",");
    }
    list += ')';
  }
  return list;
}

TEST(Declarations, FunctionsInNamespacesAndLambdas) {
  EXPECT_EQ(listed("namespace a::b { template <class I, class C = less<>> "
                   "auto s(I f, I l, C c = {}) -> void { if (f < l) g(); } }"),
            "a::b::s(f,l,c=,)");
  EXPECT_EQ(listed("inline auto sort = [](auto& v, auto less) { go(v); }; int x = f(3);"),
            "sort(v,less,)");
}

TEST(Declarations, EachPublicMethodWithEachConstructor) {
  EXPECT_EQ(listed("class S { int d_; S(char) : d_{0} {} public: S(V& v) : d_{0}, v_(v) {} "
                   "void run(int n); private: void step(); };"),
            "S(v,)S.run(v,n,)");
}

TEST(Declarations, APrototypeAndItsDefinitionAreOneFunction) {
  const auto found = declared_in("void f(int*, int (*)(int, int)); "
                                 "void f(int a[static 3], int (*c)(int, int)) { g(a); }", false);
  ASSERT_EQ(found.size(), 1U);
  EXPECT_EQ(found[0].types, (std::vector<std::string>{"int []", "int ( * ) ( int , int ) "}));
  EXPECT_TRUE(found[0].function.uses.contains("g"));
}

TEST(Declarations, TheSystemsHeadersAreLeftOut) {
  EXPECT_EQ(own_code_of("a\n# 1 \"stdio.h\" 1 3\nb\n# 2 \"port.c\" 2\nc"), "a\nc\n");
}

}  // namespace
}  // namespace timsort::languages
