// Reading what the user gave to check and replay.
#pragma once

#include <cstdint>
#include <string>

namespace timsort::cli {

// The file's text. A path of "-" is standard input.
std::string read_text(const std::string& path);

// Throws std::invalid_argument, which names `what`, unless the text is such a number.
std::uint64_t whole_number(const std::string& text, const char* what, std::uint64_t least,
                           std::uint64_t most);

}  // namespace timsort::cli
