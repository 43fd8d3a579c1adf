#include "cli/files/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include "cli/files/decimal.hpp"

namespace timsort::cli {
namespace {

using namespace std::string_view_literals;

struct encoding {
  std::size_t width = 1;  // bytes in a code unit
  bool big_endian = false;
};

encoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
  if (bytes.starts_with("\xFF\xFE")) return {2, false};
  if (bytes.starts_with("\xFE\xFF")) return {2, true};
  // With no mark, UTF-16 shows by the zero half of its first character.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return {2, bytes[0] == 0};
  return {};
}

// Nothing beyond U+FFFF can be part of a number, so a replacement character stands in for it.
void append_utf8(char32_t unit, std::string& text) {
  if (unit > 0xFFFF || (unit >= 0xD800 && unit <= 0xDFFF)) unit = 0xFFFD;
  if (unit < 0x80) {
    text += static_cast<char>(unit);
    return;
  }
  if (unit < 0x800) {
    text += static_cast<char>(0xC0 | unit >> 6);
  } else {
    text += static_cast<char>(0xE0 | unit >> 12);
    text += static_cast<char>(0x80 | (unit >> 6 & 0x3F));
  }
  text += static_cast<char>(0x80 | (unit & 0x3F));
}

std::string to_utf8(std::string_view bytes, encoding form) {
  if (bytes.size() % form.width != 0) {
    throw input_error(
        fmt::format("it starts as UTF-{}, but ends in the middle of a character", 8 * form.width));
  }
  std::string text;
  text.reserve(bytes.size() / form.width);
  for (std::size_t at = 0; at < bytes.size(); at += form.width) {
    char32_t unit = 0;
    for (std::size_t k = 0; k < form.width; ++k) {
      const char byte = bytes[at + (form.big_endian ? k : form.width - 1 - k)];
      unit = unit << 8 | static_cast<unsigned char>(byte);
    }
    append_utf8(unit, text);
  }
  return text;
}

// `to` is no longer than `from`.
void replace_all(std::string& text, std::string_view from, std::string_view to,
                 bool between_digits_too = true) {
  std::size_t kept = text.find(from);
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size();) {
    if (text[at] == from[0] && text.compare(at, from.size(), from) == 0 &&
        (between_digits_too || kept == 0 || !is_digit(text[kept - 1]) ||
         !is_digit(text[at + from.size()]))) {
      kept += to.copy(&text[kept], to.size());
      at += from.size();
    } else {
      text[kept++] = text[at++];
    }
  }
  text.resize(kept);
}

[[noreturn]] void refuse_size() {
  throw input_error(fmt::format("it is larger than the limit of {} MiB", max_input_bytes >> 20));
}

[[noreturn]] void refuse_unreadable(const std::string& path) {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot read " + input_name(path));
}

}  // namespace

input_error::input_error(std::string_view text, std::string_view part, std::string_view cause)
    : std::runtime_error(
          fmt::format("line {}: {}", 1 + std::count(text.data(), part.data(), '\n'), cause)) {}

std::string input_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_bytes(const std::string& path) {
  std::string bytes;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(nullptr, std::fclose);
  if (path != "-") {
    opened.reset(std::fopen(path.c_str(), "rb"));
    if (!opened) refuse_unreadable(path);
    std::error_code has_no_size;
    const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
    if (!has_no_size && size > max_input_bytes) refuse_size();
    if (!has_no_size) bytes.reserve(size);
  }
  std::FILE* const file = opened ? opened.get() : stdin;
  std::array<char, 1 << 16> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    if (count > max_input_bytes - bytes.size()) refuse_size();
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) refuse_unreadable(path);
  return bytes;
}

std::string decode_text(std::string bytes) {
  const encoding form = detect_encoding(bytes);
  std::string text = form.width == 1 ? std::move(bytes) : to_utf8(bytes, form);
  replace_all(text, "\r\n", "\n");
  replace_all(text, "\r", "\n");
  replace_all(text, "\xEF\xBB\xBF", "");
  replace_all(text, "\xE2\x88\x92", "-");
  for (const std::string_view space : no_break_spaces) replace_all(text, space, " ", false);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw input_error(text, std::string_view(text).substr(zero),
                      "there is a zero byte, so this is not a text file");
  }
  return text;
}

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string shown = "'";
  for (const char next : text.substr(0, longest)) {
    const auto byte = static_cast<unsigned char>(next);
    shown += byte >= ' ' && byte <= '~' ? std::string(1, next) : fmt::format("\\x{:02X}", byte);
  }
  return shown + (text.size() > longest ? "...'" : "'");
}

}  // namespace timsort::cli
