#include "os/customs.hpp"

namespace timsort::os {

const system_customs customs = {
    .list_separator = ':',
    .backslash_escapes = true,
    .anyone_can_link = true,
    .program_suffix = "",
    .pythons = "python3 python",
    .c_compilers = "cc gcc clang",
    .cpp_compilers = "c++ g++ clang++",
#ifdef __APPLE__
    .link_flags = "-Wl,-dead_strip",
#else
    // With vm.mmap_rnd_bits=32, Linux may load a program that has no fixed address where an older
    // AddressSanitizer keeps its heap, and it then dies at its start.
    .link_flags = "-Wl,--gc-sections -no-pie",
#endif
};

std::string shell_word(const std::string& word) {
  constexpr const char* harmless =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@%";
  if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + '\'';
}

}  // namespace timsort::os
