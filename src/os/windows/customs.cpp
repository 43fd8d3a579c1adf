#include "os/customs.hpp"

#include <algorithm>
#include <array>

namespace timsort::os {

const system_customs customs = {
    .list_separator = ';',
    .backslash_escapes = false,
    .anyone_can_link = false,
    .program_suffix = ".exe",
    .pythons = "python py python3",
    .c_compilers = "gcc cc clang",
    .cpp_compilers = "g++ c++ clang++",
    // The program then needs none of the compiler's DLLs on the PATH.
    .link_flags = "-Wl,--gc-sections -static",
};

std::string shell_word(const std::string& word) {
  constexpr const char* harmless =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:\\";
  // PowerShell splits a word such as -Dx.y or -x:y, and can take -- for its own.
  const bool is_split = word.starts_with('-') && word.find_first_of(".:") != std::string::npos;
  if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos && !is_split &&
      word != "--") {
    return word;
  }
  // It takes the curly single quotes for quotes too. Each is doubled.
  constexpr std::array<std::string_view, 5> quotes = {"'", "\u2018", "\u2019", "\u201A", "\u201B"};
  std::string quoted = "'";
  for (const char letter : word) {
    quoted += letter;
    const auto* const quote =
        std::ranges::find_if(quotes, [&](std::string_view one) { return quoted.ends_with(one); });
    if (quote != quotes.end()) quoted += *quote;
  }
  return quoted + '\'';
}

}  // namespace timsort::os
