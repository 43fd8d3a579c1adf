// What a C or C++ file may leave to the rest of its project: the standard headers, which the file
// that includes it has included first, and the bodies of functions.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace timsort::languages {

// Whether a compiler's errors say that a name is not known.
bool lacks_a_declaration(std::string_view errors);

// Code to put before such a file. Each brings in more names, and so is likelier to clash with one.
std::vector<std::string> preludes(bool is_cpp);

// The symbols that a linker's errors say are missing, as it spells them.
std::vector<std::string> undefined_symbols(std::string_view errors);

// The sources near the port that mention the symbol's name. One that is named as the port is comes
// first, and the others are left out if there are too many to try.
std::vector<std::filesystem::path> sources_that_mention(std::string_view symbol,
                                                        const std::filesystem::path& port,
                                                        bool is_cpp);

}  // namespace timsort::languages
