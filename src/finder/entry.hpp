// Which function is the sort. Names, signatures and what calls what decide it; nothing is run.
#pragma once

#include <string>
#include <vector>

#include "finder/survey.hpp"

namespace timsort::finder {

// The functions that `name` names, or if it is empty those that may be the file's sort. If they
// have more than one name among them, there is doubt.
std::vector<function> entries_of(const std::vector<function>& all, const std::string& name);

// Whether its name says that it is a whole sort.
bool is_named_as_sort(const function& one);

}  // namespace timsort::finder
