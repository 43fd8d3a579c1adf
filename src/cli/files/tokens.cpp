#include "cli/files/tokens.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "cli/files/decimal.hpp"

namespace timsort::cli {
namespace {

token_kind kind_of_mark(char mark) {
  using enum token_kind;
  if (mark == ',' || mark == ';' || mark == '|' || mark == '\t') return delimiter;
  if (mark == '[' || mark == '(' || mark == '{') return open;
  if (mark == ']' || mark == ')' || mark == '}') return close;
  return mark == '=' || mark == ':' ? label : mark == '\n' ? line_end : word;
}

bool is_blank(char next) { return next == ' ' || next == '\v' || next == '\f' || next == '`'; }

// Like np.int64(3), which is how NumPy prints the elements of a list.
bool is_numpy_scalar(std::string_view word) {
  return (word.starts_with("np.int") || word.starts_with("np.float")) &&
         word.find('(') != word.npos;
}

// The length of the blank, comment or fence that starts the text, or 0.
std::size_t ignored_length(std::string_view text) {
  if (text.starts_with("```") || text.starts_with("~~~")) {  // with the language, as in ```c++
    const bool has_language = text.size() > 3 && text[3] >= 'a' && text[3] <= 'z';
    return has_language ? text.find_first_of(" \n([{") : 3;
  }
  if (text.starts_with("/*") && text.find("*/") != text.npos) return text.find("*/") + 2;
  if (text.starts_with("//") || text.starts_with("sep=")) return text.find('\n');
  if (!text.starts_with('#')) return is_blank(text[0]) ? 1 : 0;
  // #1 is a name or a key, #N/A is a spreadsheet's error, and a lone # can name a column.
  const std::string_view word = text.substr(0, text.find_first_of(" \n,;|\t"));
  const bool is_field = text.starts_with("# |") || text.find_first_of(" \n") > word.size();
  return is_field || looks_like_key(word) ? 0 : text.find('\n');
}

}  // namespace

std::size_t quoted_length(std::string_view text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) return 0;
  if (text[0] == '\'') text = text.substr(0, text.find('\n'));
  std::size_t stop = text.find(text[0], 1);
  while (stop < text.size() - 1 && text[stop + 1] == text[0]) stop = text.find(text[0], stop + 2);
  return stop == text.npos ? 0 : stop + 1;
}

token take_token(std::string_view& rest) {
  for (std::size_t size = 0; !rest.empty() && (size = ignored_length(rest)) > 0;) {
    rest.remove_prefix(std::min(size, rest.size()));
  }
  if (rest.empty()) return {token_kind::end, rest};
  const token_kind kind = kind_of_mark(rest[0]);
  // An address starts no comment.
  std::size_t size = rest.starts_with("://") ? 3 : std::max<std::size_t>(quoted_length(rest), 1);
  const auto goes_on = [](char next) { return kind_of_mark(next) == token_kind::word; };
  while (goes_on(rest[0]) && size < rest.size() && goes_on(rest[size]) && !is_blank(rest[size])) {
    ++size;
  }
  std::string_view text = rest.substr(0, size);
  if (is_numpy_scalar(rest.substr(0, size + 1))) {
    text = rest.substr(0, std::min(rest.find_first_of(")\n"), rest.size() - 1) + 1);
  }
  rest.remove_prefix(text.size());
  return {kind, text};
}

std::string_view unquoted(std::string_view word) {
  if (is_numpy_scalar(word) && word.ends_with(')'))
    return {&word[word.find('(') + 1], &word.back()};
  const bool has_quotes = word.size() >= 2 && (word[0] == '"' || word[0] == '\'');
  return has_quotes && word.back() == word[0] ? word.substr(1, word.size() - 2) : word;
}

bool looks_like_key(std::string_view word) {
  constexpr std::array specials{"inf",  "infinity", "nan",  "na",  "n/a",
                                "<na>", "null",     "none", "nil", "undefined"};
  word = unquoted(word);
  if (word.starts_with('#') && (word.ends_with('!') || word.ends_with('?') || word == "#N/A")) {
    return true;
  }
  const auto first = std::ranges::find_if(word, [](unsigned char x) { return std::isalnum(x); });
  if (first != word.end() && *first <= '9') return true;
  if (word.starts_with('-') || word.starts_with('+')) word.remove_prefix(1);
  return std::ranges::any_of(specials, [&](auto name) { return equals_in_any_case(word, name); });
}

bool stands_alone(const token& before, std::string_view rest) {
  const auto is_text = [](const token& next) {
    return next.kind == token_kind::word ? !looks_like_key(next.text)
                                         : next.kind == token_kind::label;
  };
  return !is_text(before) && !is_text(take_token(rest));
}

}  // namespace timsort::cli
