// How commands are written, and programs built, on this system.
#pragma once

#include <string>
#include <string_view>

namespace timsort::os {

struct system_customs {
  char list_separator;              // in PATH and CLASSPATH
  bool backslash_escapes;           // otherwise it is a part of a path
  bool anyone_can_link;             // make symbolic links
  std::string_view program_suffix;  // of a file that can be run
  // The names that these may have, split by spaces, the best first.
  std::string_view pythons, c_compilers, cpp_compilers;
  // For a port's program, split by spaces. What only a demo calls need not be there to be linked.
  std::string_view link_flags;
};

extern const system_customs customs;

// The word, quoted if it needs that, for the usual shell: sh, or on Windows PowerShell.
std::string shell_word(const std::string& word);

}  // namespace timsort::os
