// Reads a user's file as text.
#pragma once

#include <cstddef>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <string_view>

namespace timsort::cli {

inline constexpr std::size_t max_input_bytes = std::size_t{256} << 20;

// Something is wrong with what a file holds. The message does not name the file.
class input_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  // For a fault in `part`, which is a view into the decoded `text`. Names the line.
  input_error(std::string_view text, std::string_view part, std::string_view cause);
};

// All the bytes of a file, or of standard input for "-".
std::string read_bytes(const std::string& path);

// From UTF-8, UTF-16 or UTF-32 and any line ends, to UTF-8 with "\n". Byte-order marks go, a
// typeset minus sign becomes "-", and a no-break space that is not between digits a plain one.
std::string decode_text(std::string bytes);

// A user's text in quotes, cut short and with control characters escaped, for a message.
std::string quoted(std::string_view text);

// What a message calls the file.
std::string input_name(const std::string& path);

// Gives the file's bytes to `parse`, and adds the file's name to any input_error. The result's
// `notes`, if it has any, go to standard error.
template <class Parse>
auto parse_file(const std::string& path, Parse parse) {
  try {
    auto result = parse(read_bytes(path));
    if constexpr (requires { result.notes; }) {
      for (const std::string& note : result.notes) {
        std::fprintf(stderr, "timsort: %s: %s\n", input_name(path).c_str(), note.c_str());
      }
    }
    return result;
  } catch (const input_error& error) {
    throw std::runtime_error(input_name(path) + ": " + error.what());
  }
}

}  // namespace timsort::cli
