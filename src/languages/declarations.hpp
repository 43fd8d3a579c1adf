// Finds the functions of a C or C++ file.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "languages/callable.hpp"

namespace timsort::languages {

// A preprocessor's output, without what came from the system's headers.
std::string own_code_of(std::string_view preprocessed);

// This is no full parser. It only proposes calls: the compiler and the trials decide.
std::vector<callable> declared_in(std::string_view code, bool is_cpp);

}  // namespace timsort::languages
