// Any bytes give a list of functions, and a comment before them changes nothing.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "languages/rust/signatures.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace timsort::languages::rust;
  using timsort::finder::function;
  const std::string text(data, data + size);
  const auto plain = signatures_of(items_of(text));
  const auto commented = signatures_of(items_of("/* fn f() { /* \" */ */" + text));
  if (!std::ranges::equal(plain, commented, {}, &function::name, &function::name)) std::abort();
  for (const function& one : plain) {
    if (family_of(one.name).size() > one.name.size()) std::abort();
  }
  return 0;
}
