// Rust source as tokens, with each pair of brackets matched.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace timsort::languages::rust {

// A word, a literal, `::`, `->`, one other mark, or an opening bracket.
struct token {
  std::string_view text;
  std::size_t size = 1;  // for a bracket: with all the tokens that it encloses, which follow it
};

using tokens = std::span<const token>;

// Leaves out comments, lifetimes and closing brackets. Any text will do.
std::vector<token> tokens_of(std::string_view source);

// Removes the first token, with all that it encloses, and returns these. Empty at the end.
tokens take(tokens& rest);

// Removes the first token if it is that one.
bool take_if(tokens& rest, std::string_view text);

// Removes and returns all before the first of `stops` that is in no brackets, round or angled.
tokens take_until(tokens& rest, std::initializer_list<std::string_view> stops);

// The parts between the commas that are in no brackets.
std::vector<tokens> split_at_commas(tokens list);

bool is_word(std::string_view text);

}  // namespace timsort::languages::rust
