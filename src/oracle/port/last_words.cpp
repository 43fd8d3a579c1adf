#include "oracle/port/last_words.hpp"

#include <algorithm>
#include <vector>

#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// A sanitizer names the error in its first line and in its summary, and a traceback at its end.
constexpr std::size_t bytes_at_each_end = 8192;
constexpr std::size_t lines_at_each_end = 8;
constexpr std::size_t longest_quoted_line = 240;
constexpr std::string_view sanitizer_summary = "SUMMARY: ";

// Replaces the characters of `set` that follow each `opening`, if there are at least `least`.
void blank_out(std::string& text, std::string_view opening, const char* set, std::size_t least) {
  for (std::size_t at = 0; (at = text.find(opening, at)) != std::string::npos;) {
    at += opening.size();
    const std::size_t count = std::min(text.find_first_not_of(set, at), text.size()) - at;
    if (count >= least) text.replace(at, count, "..");
  }
}

// A frame of a stack trace ends with its file and line, so it is the middle that goes.
std::string shortened(std::string_view line) {
  if (line.size() <= longest_quoted_line) return printable(line);
  const std::size_t kept = longest_quoted_line / 2;
  return printable(line, kept) + printable(line.substr(line.size() - kept));
}

// Of a sanitizer's stack trace: a frame in the system's libraries, or in the adapter.
bool is_foreign_frame(const std::string& line) {
  if (line.find_first_not_of(' ') != line.find('#')) return false;
  // With no source line, a frame names the program that we built.
  if (has_any(line, {"timsort-"}) && has_any(line, {"+0x"})) return true;
  return has_any(
      line, {" timsort-adapter:", "/timsort-adapter:", "--call:", "/c++/", "(/lib", "(/usr/lib",
             "sanitizer", "nptl/", "sysdeps/", " __GI_", " __libc_", " _start ", "/adapter+0x"});
}

std::vector<std::string> telling_lines(std::string_view words) {
  std::vector<std::string> lines;
  while (!words.empty()) {
    const std::string_view line = words.substr(0, words.find('\n'));
    words.remove_prefix(std::min(line.size() + 1, words.size()));
    const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
    if (line.find_first_not_of("= ") == std::string_view::npos) continue;
    lines.push_back(std::string(std::min<std::size_t>(indent, 8), ' ') + shortened(line));
    // Only a map of memory and its legend come after the summary.
    if (line.starts_with(sanitizer_summary)) break;
  }
  std::erase_if(lines, is_foreign_frame);
  if (lines.size() > 2 * lines_at_each_end) {
    const std::size_t at_end = lines.back().starts_with(sanitizer_summary) ? 1 : lines_at_each_end;
    lines.erase(lines.begin() + lines_at_each_end + 1,
                lines.end() - static_cast<std::ptrdiff_t>(at_end));
    lines[lines_at_each_end] = "...";
  }
  return lines;
}

}  // namespace

error_cause cause_of(std::string_view message) {
  std::string text(message);
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  if (has_any(text, {"out of memory", "out-of-memory", "memoryerror", "bad_alloc",
                     "cannot allocate memory", "memory allocation of", "allocation failed",
                     "invalid string length", "invalid size error"})) {
    return error_cause::memory;
  }
  return has_any(text, {"indexerror", "outofbounds", "out of bounds", "out of range",
                        "out of its range", "not an element", "nullpointer", "negativearraysize",
                        "with overflow", "cannot read propert", "invalid array length"})
             ? error_cause::accident
             : error_cause::unknown;
}

bool blames_operators(std::string_view message) { return has_any(message, {"its own operators"}); }

bool blames_a_name(std::string_view message) {
  return has_any(message, {"ReferenceError", "NameError"});
}

bool blames_iterator(std::string_view message) {
  return has_any(message, {"an iterator was moved out of its range"});
}

void last_words::hear(std::string_view words) {
  const std::size_t early = std::min(words.size(), bytes_at_each_end - start_.size());
  start_ += words.substr(0, early);
  end_ += words.substr(early);
  // One byte more than is shown, to mark that there is a gap.
  if (end_.size() > bytes_at_each_end + 1) end_.erase(0, end_.size() - bytes_at_each_end - 1);
}

std::string last_words::quoted(const os::launch& speaker) const {
  std::string words = printable(start_ + (end_.size() > bytes_at_each_end ? "\n...\n" : "") + end_);
  for (const auto& folder : speaker.folders) {
    const std::string inside = folder ? (folder->path() / "").string() : "";
    for (std::size_t at = 0; folder && (at = words.find(inside)) != std::string::npos;) {
      words.erase(at, inside.size());
    }
  }
  blank_out(words, "0x", "0123456789abcdef", 8);
  blank_out(words, "==", "0123456789", 1);
  std::string text;
  for (const std::string& line : telling_lines(words)) text += "\n  | " + line;
  return text.empty() ? "" : "\nIts last words:" + text;
}

}  // namespace timsort::oracle
