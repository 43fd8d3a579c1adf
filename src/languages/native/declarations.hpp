// Lists the functions of a C or C++ file, and their parameters' names. It knows nothing of types:
// those are for the compiler to say (parameter_types.hpp).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "finder/survey.hpp"

namespace timsort::languages {

struct declaration {
  finder::function function;
  std::vector<std::string> types = {};  // of all its parameters, as they are written
  bool is_template = false;
  bool has_one_type_argument = false;  // so that f<T> may be what names it
};

// The preprocessor's output without the system's headers, and without its line markers.
std::string own_code_of(std::string_view preprocessed);

std::vector<declaration> declared_in(std::string_view code, bool is_cpp);

}  // namespace timsort::languages
