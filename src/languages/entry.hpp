// Which of a file's functions is its sort.
#pragma once

#include <string>
#include <vector>

#include "languages/callable.hpp"

namespace timsort::languages {

// Those that `name` names: in full, by its last parts, or as the class whose sort it is. With no
// name, those that look most like a timsort's entry. Overloads share a name, so more than one name
// in the result means that the choice is not evident.
std::vector<callable> entries_of(const std::vector<callable>& all, const std::string& name);

// Whether the name speaks of a sort, and not of one of its steps or of another algorithm.
bool looks_like_entry(const callable& function);

// Whether it speaks of a step, such as merging, or of another algorithm.
bool is_step(const callable& function);

// Each name once, in their order.
std::vector<std::string> names_of(const std::vector<callable>& functions);

}  // namespace timsort::languages
