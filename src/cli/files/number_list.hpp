// Lists of numbers as people save them. docs/commands.md has the forms.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "cli/files/decimal.hpp"

namespace timsort::cli {

// Gets a number's own text, as a view into the list, and its value.
using number_sink = std::function<void(std::string_view word, const decimal& value)>;

// Gives each number in a decoded text to `take`. Returns the header line, if there is one. Throws
// input_error for anything that is not a number, and for a list that could be read in two ways.
std::string_view read_number_list(std::string_view text, const number_sink& take);

// Says on standard error that a header was passed over, unless it is empty.
void note_header(const std::string& path, std::string_view header);

}  // namespace timsort::cli
