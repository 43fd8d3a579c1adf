#include "finder/names.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "oracle/text.hpp"

namespace timsort::finder {
namespace {

struct role_names {
  role what;
  std::string_view words;   // a parameter's whole name, as plain_name gives it
  std::string_view pieces;  // or else a piece of it
};

constexpr auto names_by_role = std::to_array<role_names>({
    {role::minrun, "run runs", "minrun runsize runlen minmerge chunk block threshold cutoff"},
    {role::scratch, "work workbase worklen", ""},
    {role::size, "width es sz", "elemsize elementsize itemsize typesize elsize stride"},
    {role::less, "lt pred before precedes", "less"},
    {role::cmp, "c comp order ordering", "cmp compar compf"},
    {role::key, "key by proj", "keyf keyselector getkey sortkey"},
    {role::reverse, "desc rev", "revers descend"},
    {role::ascending, "asc", "ascend"},
    {role::chatter, "", "verbose debug trace"},
    {role::context, "arg ctx thunk opaque", "context userdata"},
    {role::start, "lo low left l first from i", "start begin fromind offset leftind lowind"},
    {role::end, "hi high right r h end last to stop finish",
     "endind toind rightind highind lastind"},
    {role::length, "n len num nel nmemb nitems nelem nelems", "length size count arrlen"},
    {role::array, "a xs v data items nums values seq base input range",
     "arr list lst elements iterable container"},
});

template <class Test>
bool any_word(std::string_view list, const Test& test) {
  while (!list.empty()) {
    if (test(oracle::take_word(list))) return true;
  }
  return false;
}

// Each byte of a letter outside ASCII counts as a letter.
bool is_name_letter(char letter) {
  const auto byte = static_cast<unsigned char>(letter);
  return std::isalnum(byte) != 0 || byte > 0x7f || letter == '_' || letter == '$';
}

// Calls visit(before, word, after) for each word outside quotes, with the blanks around it cut.
template <class Visit>
void for_each_word(std::string_view code, const Visit& visit) {
  constexpr std::string_view blanks = " \t\r\n";
  for (std::size_t at = 0, end = 1; at < code.size(); at = end++) {
    if (code[at] == '"' || code[at] == '\'') {
      const std::size_t closing = code.find(code[at], end);
      if (closing != code.npos) end = closing + 1;
    } else if (is_name_letter(code[at])) {
      while (end < code.size() && is_name_letter(code[end])) end++;
      const std::string_view before = code.substr(0, at);
      visit(before.substr(0, before.find_last_not_of(blanks) + 1), code.substr(at, end - at),
            code.substr(std::min(code.find_first_not_of(blanks, end), code.size())));
    }
  }
}

}  // namespace

role role_of(std::string_view parameter_name) {
  const std::string name = plain_name(parameter_name);
  for (const role_names& row : names_by_role) {
    if (any_word(row.words, [&](std::string_view word) { return word == name; })) return row.what;
  }
  const auto is_piece = [&](std::string_view piece) { return name.find(piece) != name.npos; };
  for (const role_names& row : names_by_role) {
    if (any_word(row.pieces, is_piece)) return row.what;
  }
  return role::none;
}

bool is_vague(std::string_view parameter_name) {
  const std::string name = plain_name(parameter_name);
  return name == "order" || name == "ordering" || name == "by" ||
         oracle::has_any(name, {"comparisons", "count"});
}

std::string plain_name(std::string_view name) {
  std::string plain;
  for (const char letter : name) {
    if (letter != '_') plain += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return plain;
}

std::string last_part(std::string_view name) {
  return std::string(name.substr(name.find_last_of(".:") + 1));
}

std::set<std::string> names_read(std::string_view code) {
  std::set<std::string> names;
  for_each_word(code, [&](std::string_view before, std::string_view word, std::string_view after) {
    const bool is_member =
        (before.ends_with('.') && !before.ends_with("..")) || before.ends_with("::");
    const bool is_assigned = after.starts_with('=') && !after.starts_with("==");
    const bool is_label = (before.ends_with('{') || before.ends_with(',')) &&
                          after.starts_with(':') && !after.starts_with("::");
    if (!is_member && !is_assigned && !is_label) names.emplace(word);
  });
  return names;
}

bool has_bounds(std::string_view call) {
  const std::set<std::string> read = names_read(call);
  return (read.contains("lo") && read.contains("hi")) ||
         (read.contains("first") && read.contains("last"));
}

std::set<std::string> words_in(std::string_view code) {
  std::set<std::string> words;
  for_each_word(code, [&](auto, std::string_view word, auto) { words.emplace(word); });
  return words;
}

}  // namespace timsort::finder
