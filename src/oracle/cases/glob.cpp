#include "oracle/cases/glob.hpp"

#include <cwctype>
#include <optional>
#include <string>

namespace timsort::oracle {
namespace {

char take_literal(std::string_view& glob) {
  if (glob.size() > 1 && glob[0] == '\\') glob.remove_prefix(1);
  const char letter = glob[0];
  glob.remove_prefix(1);
  return letter;
}

// Takes the set that `glob` starts with, if that is closed, and says whether it has the letter.
std::optional<bool> take_set(std::string_view& glob, char letter) {
  const bool is_inverted = glob.starts_with("[!") || glob.starts_with("[^");
  std::string_view rest = glob.substr(is_inverted ? 2 : 1);
  bool has_it = false;
  for (bool is_first = true; !rest.empty() && (is_first || rest[0] != ']'); is_first = false) {
    if (const std::size_t end = rest.find(":]", 2); rest.starts_with("[:") && end != rest.npos) {
      const std::wctype_t kind = std::wctype(std::string(rest.substr(2, end - 2)).c_str());
      has_it |= kind != 0 && std::iswctype(static_cast<unsigned char>(letter), kind) != 0;
      rest.remove_prefix(end + 2);
      continue;
    }
    const char low = take_literal(rest);
    const bool is_span = rest.size() > 1 && rest[0] == '-' && rest[1] != ']';
    if (is_span) rest.remove_prefix(1);
    const char high = is_span ? take_literal(rest) : low;
    has_it |= low <= letter && letter <= high;
  }
  if (rest.empty()) return std::nullopt;
  glob = rest.substr(1);
  return has_it != is_inverted;
}

// Takes what stands for one letter, and says whether this one fits it.
bool take_one(std::string_view& glob, char letter) {
  if (glob[0] == '[') {
    if (const std::optional<bool> has_it = take_set(glob, letter)) return *has_it;
  }
  const bool is_any = glob[0] == '?';
  return take_literal(glob) == letter || is_any;
}

}  // namespace

bool matches_glob(std::string_view glob, std::string_view text) {
  // After a mismatch, the last * takes one more letter. No earlier one need ever take more.
  std::optional<std::string_view> after_star;
  std::string_view after_taken;
  while (!text.empty()) {
    if (glob.starts_with('*')) {
      glob.remove_prefix(1);
      after_star = glob;
      after_taken = text;
    } else if (!glob.empty() && take_one(glob, text[0])) {
      text.remove_prefix(1);
    } else if (after_star) {
      after_taken.remove_prefix(1);
      glob = *after_star;
      text = after_taken;
    } else {
      return false;
    }
  }
  return glob.find_first_not_of('*') == std::string_view::npos;
}

}  // namespace timsort::oracle
