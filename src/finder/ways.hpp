// The ways into a function that its signature shows. Nothing is run.
#pragma once

#include <string>
#include <vector>

#include "finder/host.hpp"

namespace timsort::finder {

// What a call takes for granted, and a trial must confirm before anything is judged by it.
struct guesses {
  bool order = false;    // that a parameter takes a comparator or a key
  bool extent = false;   // that parameters are a length, or bounds
  bool absence = false;  // that an argument is not needed
  bool work = false;     // that this call is one that sorts at all

  [[nodiscard]] bool any() const { return order || extent || absence || work; }
  bool operator==(const guesses&) const = default;
};

// A call that is complete but for its conventions.
struct reading {
  std::string expression;                // with order_mark and end_mark, where they apply
  std::string held = {};                 // the same, for a port that leaves its result in an object
  std::vector<std::string> orders = {};  // what may stand for order_mark, the likeliest first
  holder holds = {};
  bool has_start = false;
  bool end_is_unsigned = false;
  bool descending = false;
  guesses guessed = {};
  std::vector<std::string> left_alone = {};  // names of parameters
};

inline constexpr std::string_view order_mark = "@order";
inline constexpr std::string_view end_mark = "@end";

// Of several readings, the first whose guesses are confirmed is the one.
using way = std::vector<reading>;

// The call with every evident parameter comes first. Then, where they differ from it: the call with
// a key in place of a comparator, with `reverse`, and without optional arguments. Empty if there is
// a parameter that we cannot fill.
std::vector<way> ways_into(const function& sort, const call_syntax& syntax);

// The call, with <name> for each argument that only the user can give.
std::string outline_of(const function& sort, const call_syntax& syntax);

// Why there is no way in: "takes no array", or "needs `context`, which only you can give".
std::string obstacle_of(const function& sort, const call_syntax& syntax);

}  // namespace timsort::finder
