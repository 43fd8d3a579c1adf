// Small jobs on text that came from a port or goes to a person.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

namespace timsort::oracle {

// Removes the next word, and the blanks before it, from `text`. Empty at the end.
std::string_view take_word(std::string_view& text);

// Whether any of the pieces occurs in the text.
bool has_any(std::string_view text, std::initializer_list<std::string_view> pieces);

// Adds a space and the number.
void append_number(std::string& text, std::int64_t number);

// The text, trimmed and cut to about `limit` bytes, as valid UTF-8 with no control character
// but the newline. It is then safe for a terminal, JSON and XML.
std::string printable(std::string_view text, std::size_t limit = std::string_view::npos);

// 1234567 as "1,234,567".
std::string with_commas(std::uint64_t number);

// "1 element", "2,000 elements".
std::string counted(std::uint64_t number, std::string_view noun);

}  // namespace timsort::oracle
