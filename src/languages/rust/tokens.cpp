#include "languages/rust/tokens.hpp"

#include <algorithm>
#include <cctype>

namespace timsort::languages::rust {
namespace {

bool is_letter(unsigned char next) { return std::isalnum(next) || next == '_' || next >= 0x80; }

std::size_t word_length(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
}

// Block comments nest.
std::size_t comment_length(std::string_view text) {
  if (text.starts_with("//")) return text.find('\n');
  std::size_t at = 0;
  for (std::size_t depth = 0; at < text.size() && (depth > 0 || at == 0);) {
    const std::string_view pair = text.substr(at, 2);
    if (pair != "/*" && depth == 0) break;
    depth += pair == "/*" ? 1 : 0;
    depth -= pair == "*/" ? 1 : 0;
    at += pair == "/*" || pair == "*/" ? 2 : 1;
  }
  return at;
}

// Of the string or character that starts the text, or 0.
std::size_t literal_length(std::string_view text) {
  const std::string_view prefix = text.substr(0, word_length(text));
  if (prefix == "r" || prefix == "br" || prefix == "cr") {
    const std::size_t quote = text.find_first_not_of('#', prefix.size());
    if (quote == text.npos || text[quote] != '"') return 0;
    const std::string end = '"' + std::string(quote - prefix.size(), '#');
    return std::min(text.find(end, quote + 1), text.size()) + end.size();
  }
  const std::size_t name = word_length(text.substr(1));
  const bool is_lifetime = name > 0 && !text.substr(1 + name).starts_with('\'');
  if (text[0] != '"' && (text[0] != '\'' || is_lifetime)) return 0;
  std::size_t at = 1;
  while (at < text.size() && text[at] != text[0]) at += text[at] == '\\' ? 2 : 1;
  return at + 1;
}

std::size_t token_length(std::string_view text) {
  if (const std::size_t literal = literal_length(text); literal > 0) return literal;
  if (text.starts_with("::") || text.starts_with("->")) return 2;
  const std::size_t mark = text.starts_with("r#") ? 2 : text[0] == '\'' ? 1 : 0;
  return std::max<std::size_t>(mark + word_length(text.substr(mark)), 1);
}

}  // namespace

bool is_word(std::string_view text) { return !text.empty() && is_letter(text[0]); }

std::vector<token> tokens_of(std::string_view source) {
  std::vector<token> all;
  std::vector<std::size_t> open;
  const auto close = [&] {
    all[open.back()].size = all.size() - open.back();
    open.pop_back();
  };
  while (!source.empty()) {
    const std::size_t comment = comment_length(source);
    const std::string_view text = source.substr(0, comment > 0 ? comment : token_length(source));
    source.remove_prefix(text.size());
    const bool is_lifetime = text[0] == '\'' && !text.ends_with('\'');
    if (comment > 0 || is_lifetime || static_cast<unsigned char>(text[0]) <= ' ') continue;
    if (text == ")" || text == "]" || text == "}") {
      if (!open.empty()) close();
      continue;
    }
    if (text == "(" || text == "[" || text == "{") open.push_back(all.size());
    all.push_back({text});
  }
  while (!open.empty()) close();
  return all;
}

tokens take(tokens& rest) {
  const tokens first = rest.first(rest.empty() ? 0 : rest[0].size);
  rest = rest.subspan(first.size());
  return first;
}

bool take_if(tokens& rest, std::string_view text) {
  return !rest.empty() && rest[0].text == text && !take(rest).empty();
}

tokens take_until(tokens& rest, std::initializer_list<std::string_view> stops) {
  const tokens start = rest;
  for (std::size_t angles = 0; !rest.empty(); take(rest)) {
    const std::string_view next = rest[0].text;
    // In a constant's value, < may be an operator.
    if ((angles == 0 || next == ";") && std::ranges::count(stops, next) > 0) break;
    if (next == "<") ++angles;
    if (next == ">" && angles > 0) --angles;
  }
  return start.first(start.size() - rest.size());
}

std::vector<tokens> split_at_commas(tokens list) {
  std::vector<tokens> parts;
  for (; !list.empty(); take(list)) parts.push_back(take_until(list, {","}));
  std::erase_if(parts, [](tokens part) { return part.empty(); });
  return parts;
}

}  // namespace timsort::languages::rust
