// Where failing cases are kept.
#pragma once

#include <string>

#include "oracle/judge/finding.hpp"

namespace timsort::cli {

// Saves the case as FOLDER/KIND.json, or as KIND-2.json and so on if that is another file's name,
// and returns the path. It never overwrites. Throws std::system_error.
std::string save_case(const std::string& folder, const oracle::finding& found);

}  // namespace timsort::cli
