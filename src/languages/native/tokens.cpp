#include "languages/native/tokens.hpp"

#include <algorithm>
#include <cctype>

#include "oracle/text.hpp"

namespace timsort::languages {

bool is_word(std::string_view token) {
  return !token.empty() && (std::isalnum(static_cast<unsigned char>(token[0])) != 0 ||
                            token[0] == '_' || token[0] == '$');
}

token_list tokens_of(std::string_view code) {
  constexpr std::string_view call_operator = "operator()";
  token_list tokens;
  for (std::size_t at = 0, end = 1; at < code.size(); at = end++) {
    const bool is_separator = code[at] == '\'' && at > 0 && std::isxdigit(code[at - 1] & 0x7f) != 0;
    if (code.substr(at).starts_with(call_operator)) {
      end = at + call_operator.size();
    } else if (is_word(code.substr(at))) {
      while (end < code.size() && is_word(code.substr(end))) end++;
    } else if ((code[at] == '"' || code[at] == '\'') && !is_separator) {
      while (end < code.size() && code[end] != code[at] && code[end] != '\n') {
        end += code[end] == '\\' ? 2U : 1U;
      }
      end++;
    } else if (code.substr(at, 2) == "::" || code.substr(at, 2) == "->") {
      end++;
    }
    if (std::isspace(code[at] & 0x7f) == 0) tokens.emplace_back(code.substr(at, end - at));
  }
  return tokens;
}

bool holds(token_span tokens, std::string_view words) {
  while (!words.empty()) {
    if (std::ranges::count(tokens, oracle::take_word(words)) != 0) return true;
  }
  return false;
}

std::size_t past_group(token_span tokens, std::size_t open) {
  std::size_t angles = 0;
  std::size_t others = 0;
  for (std::size_t at = open; at < tokens.size(); at++) {
    const std::string& token = tokens[at];
    if (token == "(" || token == "[" || token == "{") others++;
    if ((token == ")" || token == "]" || token == "}") && others-- == 0) return at + 1;
    if (others == 0 && token == "<") angles++;
    if (others == 0 && token == ">") angles--;
    if (angles == 0 && others == 0) return at + 1;
  }
  return tokens.size();
}

std::size_t find_outside(token_span tokens, std::string_view wanted, std::size_t at) {
  while (at < tokens.size() && tokens[at] != wanted) {
    at = holds(tokens.subspan(at, 1), "( [ { <") ? past_group(tokens, at) : at + 1;
  }
  return at;
}

std::vector<token_span> items_of(token_span tokens, std::size_t open) {
  const std::size_t close = std::max(past_group(tokens, open), open + 2) - 1;
  std::vector<token_span> items;
  for (token_span rest = tokens.subspan(open + 1, close - open - 1); !rest.empty();) {
    const std::size_t comma = find_outside(rest, ",");
    if (comma > 0 && !(comma == 1 && rest[0] == "void")) items.push_back(rest.first(comma));
    rest = rest.subspan(std::min(comma + 1, rest.size()));
  }
  return items;
}

}  // namespace timsort::languages
