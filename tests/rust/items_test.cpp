// Reading a Rust crate's functions, and the calls that come of them. No process is started.
#include "languages/rust/items.hpp"

#include <gmock/gmock.h>

#include "languages/rust/signatures.hpp"

namespace timsort::languages::rust {
namespace {

using testing::ElementsAre;
using strings = std::vector<std::string>;

// Each path, after + if it is exported or - if it cannot be called.
strings paths_in(std::string_view source) {
  strings paths;
  for (const function& one : items_of(source).functions)
    paths.push_back((one.seen == reach::exported ? "+"
                     : one.seen == reach::hidden ? "-"
                                                 : "") +
                    one.path);
  return paths;
}

finder::function last_in(const std::string& source) {
  return signatures_of(items_of(source)).back();
}

TEST(RustItems, TakesNothingElseForAFunction) {
  EXPECT_THAT(paths_in(R"rust(
      // fn a() {}
      /* /* fn b() {} */ fn c() {} */
      #[doc = "fn d() { \" "]
      const E: fn(u8) -> bool = |x| x < 1;
      static F: &'static str = r#"" fn f() { "#;
      const G: [char; 3] = ['{', '\'', '"'];
      type H = fn();
      struct I<const N: usize>(fn(), [u8; N]);
      macro_rules! j { () => { fn j() {} } }
      trait K { fn k(); }
      pub const unsafe fn first<'a>(x: &'a u8) -> char { fn inner() {} '}' }
      pub extern "C" fn r#last() {})rust"),
              ElementsAre("+first", "+r#last"));
}

TEST(RustItems, CallsAFunctionByItsMostOpenPath) {
  EXPECT_THAT(paths_in(R"(
      fn own() {}
      mod a {
        fn secret() {}
        pub(crate) fn helper() {}
        mod b { pub fn deep() {} pub fn lost() {} }
        pub use self::b::deep;
        pub mod c { pub fn globbed() {} fn kept() {} }
      }
      pub mod d { pub use super::a::{c::*, deep as renamed}; })"),
              ElementsAre("own", "-a::secret", "a::helper", "+d::renamed", "-a::b::lost",
                          "+d::globbed", "-a::c::kept"));
}

TEST(RustItems, CallsAMethodByItsStructOrElseItsTrait) {
  EXPECT_THAT(paths_in(R"(
      pub trait Ext<T> { fn sort(&mut self); }
      mod m {
        use crate::Ext;
        pub struct S<T>(T);
        impl<T> S<T> where T: Ord { pub fn open() {} fn shut() {} }
        impl<T> Ext<T> for [T] { fn sort(&mut self) {} }
        impl<T> Ext<T> for S<T> { fn sort(&mut self) {} }
      }
      pub use m::S;)"),
              ElementsAre("+S::open", "-S::shut", "+Ext::sort", "+S::sort"));
}

TEST(RustSignatures, PassesWhatAComparatorsTypeAllows) {
  const std::pair<std::string, strings> cases[] = {
      {"f: F) where F: FnMut(&T, &T) -> std::cmp::Ordering + Copy", {"cmp"}},
      {"f: &mut F) where F: for<'x> FnMut(&'x T, &'x T) -> bool,", {"&mut less", "&mut greater"}},
      {"is_greater: &dyn Fn(&T, &T) -> bool)", {"&greater"}},
      {"le: Test<T>)", {"|x, y| !greater(x, y)"}},
      {"f: Box<dyn Fn(&T, &T) -> Ordering>)", {"Box::new(cmp)"}},
      {"f: impl Fn(T, T) -> i64)", {"|x, y| cmp(&x, &y) as i64"}},
      {"lt: impl Fn(&T, &T) -> Result<bool, E>)", {"try_less"}},
      {"f: impl Fn(&T, &T) -> io::Result<Ordering>)", {"|x, y| Ok(cmp(x, y))"}},
      {"f: impl Fn(&T) -> E)", {"key"}},
      {"on_step: impl Fn(&[T]))", {}},
      {"on_swap: impl Fn(usize, usize) -> bool)", {}},
  };
  for (const auto& [rest, orders] : cases) {
    const finder::function sort =
        last_in("type Test<T> = fn(&T, &T) -> bool; fn s<T, E, F>(v: &mut [T], " + rest + " {}");
    ASSERT_EQ(sort.parameters.size(), 2U) << rest;
    EXPECT_EQ(sort.parameters[1].orders, orders) << rest;
  }
}

TEST(RustSignatures, TakesAnArrayOnlyIfTheResultCanBeSeen) {
  const auto form_of = [](const std::string& rest) {
    const finder::function sort = last_in("fn s<T, S: AsMut<[T]>>(" + rest + " {}");
    return sort.parameters[0].type == finder::parameter_type::array
               ? sort.parameters[0].holds.type + ": " + sort.form + " " + sort.parameters[0].form
               : "none";
  };
  EXPECT_EQ(form_of("v: &'a mut [T]) -> usize"), ": {} {}");
  EXPECT_EQ(form_of("v: &mut S)"), ": {} {}");
  EXPECT_EQ(form_of("v: &mut std::vec::Vec<u8>) -> Result<(), E>"), "u8: {}.unwrap() {}");
  EXPECT_EQ(form_of("mut v: Vec<T>) -> Vec<T>"), ": *a = {} {}.clone()");
  EXPECT_EQ(form_of("v: &[f64]) -> Option<Vec<f64>>"), "f64: *a = {}.unwrap() {}");
  EXPECT_EQ(form_of("v: &mut [T]) -> Vec<Vec<T>>"), ": {} {}");
  for (const char* rest :
       {"v: Vec<T>)", "v: &[T]) -> bool", "v: &mut [String])", "v: &mut Log) where 'a: 'b"})
    EXPECT_EQ(form_of(rest), "none") << rest;
}

TEST(RustSignatures, GroupsOnlyTheWaysIntoOneSort) {
  for (const char* name : {"m::sort", "m::sort_by", "m::try_sort_by_gt", "m::sort_by_cached_key"})
    EXPECT_EQ(family_of(name), "m::sort");
  for (const char* name : {"sort_unstable", "sort_by_heap", "_by", ""})
    EXPECT_EQ(family_of(name), name);
}

}  // namespace
}  // namespace timsort::languages::rust
