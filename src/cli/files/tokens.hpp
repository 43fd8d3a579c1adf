// The words of a list, of pasted source code, and of what is above a table.
#pragma once

#include <string_view>

namespace timsort::cli {

// `word` has any quotes still on it. A `delimiter` is , ; | or a tab, and a `label` is = or :.
enum class token_kind { word, delimiter, label, open, close, line_end, end };

struct token {
  token_kind kind = token_kind::line_end;
  std::string_view text;

  explicit operator bool() const { return kind != token_kind::end; }
};

// Removes the next token from `rest`, with the blanks, comments and code fences before it.
token take_token(std::string_view& rest);

// The length of the quotation that starts the text, or 0. Only double quotes span lines.
std::size_t quoted_length(std::string_view text);

// Without the quotes that a spreadsheet or a script puts round a field.
std::string_view unquoted(std::string_view word);

// Whether the word may be meant as a key, however badly: 12abc, $5 and N/A are, and cm2 is not.
bool looks_like_key(std::string_view word);

// Whether a key between `before` and `rest` is data, and not a number in a sentence or in code.
bool stands_alone(const token& before, std::string_view rest);

}  // namespace timsort::cli
