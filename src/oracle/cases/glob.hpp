// A shell's patterns, which Windows's C library cannot match.
#pragma once

#include <string_view>

namespace timsort::oracle {

// With *, ?, [a-z], [!a-z], [[:digit:]] and \, as in POSIX. A / is a character like any other.
bool matches_glob(std::string_view glob, std::string_view text);

}  // namespace timsort::oracle
