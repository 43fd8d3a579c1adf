// The calls that a function's signature allows.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "languages/host.hpp"

namespace timsort::languages {

// The shapes, as pieces of `--call` expressions, the likeliest first. A call takes an extent and an
// order, and gives each of their arguments to the parameter that it suits.
inline constexpr auto usual_extents = std::to_array<std::string_view>(
    {"a", "a, n", "a, lo, hi", "a, lo, hi - 1", "a, lo, hi - lo", "a, n - 1"});
inline constexpr auto c_extents = std::to_array<std::string_view>(
    {"a, n, size", "a, n", "a, lo, hi", "a, lo, hi - 1", "a, lo, hi - lo", "a, n - 1",
     "a, lo, hi, size", "a, lo, hi - 1, size", "first, last", "first, last, size"});
inline constexpr auto cpp_extents =
    std::to_array<std::string_view>({"first, last", "a", "a, n", "a, n, size", "a, lo, hi",
                                     "a, lo, hi - 1", "a, lo, hi - lo", "first, n"});
inline constexpr auto script_orders = std::to_array<std::string_view>({"cmp", "less", "key", ""});
inline constexpr auto java_orders = std::to_array<std::string_view>({"cmp", ""});
inline constexpr auto c_orders = std::to_array<std::string_view>(
    {"cmp", "less", "cmp_r, context", "cmp_s, context", "cmp_values", ""});
inline constexpr auto cpp_orders = std::to_array<std::string_view>({"less", "cmp", ""});

struct candidate {
  port_call call;
  std::size_t function = 0;  // which of the overloads
  std::string_view order;    // its entry of the orders
  int doubt = 0;             // how much the signature speaks against it
  // The same call, for a port that leaves its result in an object. Empty if there is none.
  std::string held = {};
  bool is_guess = false;  // it gives a number, or nothing, to a parameter that may want anything
  bool is_given = false;  // by --call
};

// The likeliest first. With `ranges`, only those that sort a part of the array.
std::vector<candidate> candidates_for(const std::vector<callable>& overloads,
                                      const call_syntax& syntax, bool ranges);

// The function with its parameters' names for arguments: a start for a `--call` of the user's.
std::string outline_of(const callable& function);

}  // namespace timsort::languages
