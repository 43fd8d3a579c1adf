// What a crate's functions take and return, in the finder's terms.
#pragma once

#include <string>
#include <vector>

#include "finder/survey.hpp"
#include "languages/rust/items.hpp"

namespace timsort::languages::rust {

std::vector<finder::function> signatures_of(const crate_items& items);

// Rust has no overloads: a sort's other ways in are called `sort_by`, `try_sort_by` and so on. This
// is the name that they share.
std::string family_of(const std::string& path);

}  // namespace timsort::languages::rust
