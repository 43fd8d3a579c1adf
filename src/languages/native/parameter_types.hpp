// Asks the compiler what a function's parameters can take.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "languages/native/declarations.hpp"

namespace timsort::languages {

struct number_type {
  std::string_view name;
  // If it cannot hold every key: its lowest integer, and how many it holds from there on.
  long lowest = 0;
  long count = 0;
};

std::span<const number_type> number_types();

// A constant condition, with what must be declared before it and closed after it.
struct question {
  std::string opening;
  std::string condition;
  std::string closing = {};
};

// Answers them all in one run of the compiler, after the port's file. One that does not compile is
// false.
using asker = std::function<std::vector<bool>(const std::vector<question>&)>;

// Each gives the functions with every parameter's type filled in.
std::vector<finder::function> typed_in_c(const std::vector<declaration>& declared,
                                         const asker& ask);
std::vector<finder::function> typed_in_cpp(const std::vector<declaration>& declared,
                                           const asker& ask);

}  // namespace timsort::languages
