// What each of a function's parameters is evidently for.
#pragma once

#include <vector>

#include "finder/names.hpp"
#include "finder/survey.hpp"

namespace timsort::finder {

// One for each of `all_parameters`: by its type if that tells, else by its name, else none.
std::vector<role> roles_of(const function& sort);

inline bool is_order(role what) {
  return what == role::cmp || what == role::less || what == role::key;
}

}  // namespace timsort::finder
