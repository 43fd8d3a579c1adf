// Finds the list in pasted source code, a bug report or JSON.
#include <fmt/format.h>

#include <cctype>
#include <utility>

#include "cli/files/input.hpp"
#include "cli/files/number_list.hpp"
#include "cli/files/tokens.hpp"

namespace timsort::cli {
namespace {

// Whether brackets with a number inside hold keys. Those of a call such as f(a, 3) do not, nor
// a size, as in a[3] or [3]int, nor a recipe, as in range(1, 9) or [0; 9].
bool holds_keys(std::string_view before, std::string_view inside, std::string_view after) {
  token first;
  while (first.kind == token_kind::line_end || first.text == "\t") first = take_token(inside);
  const token second = take_token(inside);
  if (!looks_like_key(first.text) || before.ends_with("range(") || before.ends_with("space(")) {
    return false;
  }
  if (second.text == ";") return !take_token(inside) || take_token(inside);
  if (second || before.ends_with('{')) return true;
  const auto is_name = [](unsigned char next) { return std::isalnum(next) != 0; };
  if (before.size() > 1 && is_name(before[before.size() - 2])) return false;
  const bool precedes_name = !after.empty() && is_name(after[0]);
  const token next = take_token(after);
  return !precedes_name && next.text != "=" &&
         (next.kind != token_kind::open || next.text[0] == before.back());
}

}  // namespace

bool number_reader::read_source() {
  using enum token_kind;
  std::vector<std::string_view> opened, lists, names;
  std::string_view rest = text, name;
  std::string_view key;    // the last one since a bracket
  std::string_view stray;  // a key that would be lost, as in [1, [2]] or [1, 2] * 3
  std::string_view code;   // brackets that have a number, and hold no keys
  std::string_view start = text;
  const bool is_bracketed = take_token(start).kind == open;
  bool is_innermost = false, is_empty = false;
  for (token before, next; (next = take_token(rest)); before = next) {
    if (next.kind == label && before.kind == word) name = unquoted(before.text);
    const bool is_key = next.kind == word && looks_like_key(next.text);
    const bool follows_list = before.kind == close && !lists.empty();
    if (follows_list && (is_key || next.text == "*" || next.text == "+")) stray = next.text;
    const bool is_data = is_key && stands_alone(before, rest);
    // A title may have a number in brackets, above rows of keys.
    const bool has_list =
        !column && !lists.empty() && (is_bracketed || lists.back().find(',') != text.npos);
    if (is_data && opened.empty() && !has_list) return false;
    if (is_data) (is_innermost ? key : stray) = next.text;
    if (next.kind == open) {
      if (!key.empty()) stray = key;
      opened.push_back(next.text);
    } else if (next.kind == close && !opened.empty()) {
      const std::string_view inside(opened.back().data() + 1, next.text.data());
      const bool matches =
          std::string_view("([{").find(opened.back()) == std::string_view(")]}").find(next.text);
      is_empty = is_empty || (before.kind == open && next.text != ")");
      if (!key.empty() && matches && holds_keys({text.data(), inside.data()}, inside, rest)) {
        if (opened.size() > 1 && !lists.empty() && name.empty())
          fail(inside, "this is a list of lists");
        lists.push_back(inside);
        names.push_back(std::exchange(name, {}));
      } else if (!key.empty()) {
        code = {opened.back().data(), inside.size() + 2};
      }
      opened.pop_back();
    }
    if (next.kind == open || next.kind == close) {
      is_innermost = next.kind == open;
      key = {};
    }
  }
  if (column && !opened.empty() && !is_bracketed) return false;  // It is in a table's text.
  if (!key.empty())
    fail(rest, fmt::format("the list's {} has no closing bracket", quoted(opened.back())));
  if (!stray.empty() && !column) fail(stray, quoted(stray) + " is outside the innermost list");
  if (code.empty() && is_bracketed && !is_empty) code = text;
  if (lists.empty() && !code.empty() && !column)
    fail(code, quoted(code) + " is not a plain list of numbers");
  if (lists.empty()) return is_empty && !column && text.find_first_of("0123456789") == text.npos;

  const std::string_view list = lists[column || lists.size() > 1 ? choose(names) : 0];
  const std::string_view lead(text.data(), list.data());
  bracket = lead.back();
  read_sequence(list);
  if (lead.find_first_not_of(" \t\n[({") != text.npos ||
      text.find_first_not_of(" \t\n])};", lead.size() + list.size()) != text.npos) {
    notes.push_back(
        fmt::format("read only the list {}", quoted({list.data() - 1, list.size() + 2})));
  }
  return true;
}

}  // namespace timsort::cli
