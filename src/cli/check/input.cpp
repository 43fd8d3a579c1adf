#include "cli/check/input.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <charconv>
#include <fstream>
#include <iostream>
#include <sstream>
#include <system_error>

namespace timsort::cli {

std::string read_text(const std::string& path) {
  std::ifstream file;
  if (path != "-") file.open(path, std::ios::binary);
  if (!file) throw std::system_error(errno, std::generic_category(), "cannot read " + path);
  std::ostringstream text;
  text << (path == "-" ? std::cin : file).rdbuf();
  return text.str();
}

std::uint64_t whole_number(const std::string& text, const char* what, std::uint64_t least,
                           std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    throw std::invalid_argument(
        fmt::format("{} must be a whole number from {} to {}, not '{}'", what, least, most, text));
  }
  return value;
}

}  // namespace timsort::cli
