// The tokens of preprocessed C or C++, and the brackets among them.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace timsort::languages {

using token_list = std::vector<std::string>;
using token_span = std::span<const std::string>;

token_list tokens_of(std::string_view code);

bool is_word(std::string_view token);

// Whether any of the tokens is one of the words, which are split by spaces.
bool holds(token_span tokens, std::string_view words);

// One past the bracket that closes the one at `open`. A `<` counts only outside other brackets.
std::size_t past_group(token_span tokens, std::size_t open);

// The first token from `at` on that is `wanted` and in no bracket, or else their count.
std::size_t find_outside(token_span tokens, std::string_view wanted, std::size_t at = 0);

// The items of the bracketed list that opens at `open`.
std::vector<token_span> items_of(token_span tokens, std::size_t open);

}  // namespace timsort::languages
