#include "languages/tool.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "oracle/port/stall_clock.hpp"
#include "oracle/text.hpp"
#include "os/customs.hpp"
#include "os/process.hpp"

namespace timsort::languages {
namespace {

// Far above a preprocessed C++ file. It bounds our memory if a port's demo prints without end.
constexpr std::size_t most_tool_bytes = std::size_t{64} << 20;

void keep_the_end(std::string& text, const std::string& more) {
  text += more;
  if (text.size() > most_tool_bytes) text.erase(0, most_tool_bytes / 2);
}

}  // namespace

tool_result run_tool(const os::launch& plan, double seconds, std::string_view sign_of_life) {
  const std::unique_ptr<os::process> tool = os::start(plan);
  oracle::stall_clock clock(*tool);
  tool_result result;
  for (bool more = true; more && !result.timed_out;) {
    std::string_view no_input;
    const os::process::traffic traffic = tool->exchange(no_input);
    keep_the_end(result.output, traffic.output);
    keep_the_end(result.errors, traffic.errors);
    if (!sign_of_life.empty() && traffic.output.find(sign_of_life) != std::string::npos) {
      clock = oracle::stall_clock(*tool);
    }
    more = !traffic.ended || !traffic.errors.empty();
    result.timed_out = more && clock.seconds() > seconds;
  }
  const os::departure end = tool->finish();
  result.ending = end.words;
  result.succeeded = !result.timed_out && end.succeeded;
  // On Windows a line ends in one too.
  for (std::string* text : {&result.output, &result.errors}) std::erase(*text, '\r');
  return result;
}

os::launch runtime_launch(const finder::request& port, const std::string& usual,
                          std::string_view product) {
  if (!port.runtime.empty()) return {{port.runtime}, "check the value of --runtime"};
  return {{usual}, fmt::format("install {}, or give its path with --runtime", product)};
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0; !text.empty() && start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    pieces.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return pieces;
}

std::string quoted_lines(const std::vector<std::string>& lines) {
  constexpr std::size_t most_lines = 20;  // with the message, a screenful
  constexpr std::size_t longest_line = 300;
  std::string quoted;
  std::size_t shown = 0;
  for (const std::string& line : lines) {
    const std::string words = oracle::printable(line, longest_line);
    if (words.empty()) continue;
    if (shown++ == most_lines) return quoted + "\n  | ...";
    // The indentation stays, so that a caret still points at its column.
    quoted += "\n  | " + std::string(std::min(line.find_first_not_of(' '), longest_line), ' ');
    quoted += words;
  }
  return quoted;
}

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); at++) {
    const char letter = text[at];
    const bool is_blank = quote == 0 && (letter == ' ' || letter == '\t' || letter == '\n');
    if (!std::exchange(in_word, !is_blank) && !is_blank) words.emplace_back();
    if (is_blank) continue;
    if (os::customs.backslash_escapes && letter == '\\' && quote != '\'' && at + 1 < text.size()) {
      words.back() += text[++at];
    } else if (quote == 0 ? letter == '\'' || letter == '"' : letter == quote) {
      quote = quote == 0 ? letter : '\0';
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0)
    throw std::invalid_argument("a quote is not closed in: " + oracle::printable(text));
  return words;
}

std::string environment(const char* name, const std::string& otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' ? value : otherwise;
}

}  // namespace timsort::languages
