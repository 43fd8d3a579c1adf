// The fields of a table's rows. Nothing in a row is a comment.
#pragma once

#include <string_view>
#include <vector>

namespace timsort::cli {

using field_list = std::vector<std::string_view>;

// Removes the next row from `rest`, and returns its fields, less their quotes and any empty ones
// at the end. A delimiter of ' ' stands for any blanks.
field_list take_fields(std::string_view& rest, char delimiter);

// These look at the first row of the text.
inline field_list fields_of(std::string_view text, char delimiter) {
  return take_fields(text, delimiter);
}
char delimiter_of(std::string_view text);

}  // namespace timsort::cli
