#include "languages/callable.hpp"

#include <cctype>
#include <map>

#include "languages/tool.hpp"

namespace timsort::languages {
namespace {

std::vector<parameter> read_parameters(std::string_view text) {
  static const std::map<std::string, parameter_type> types = {
      {"array", parameter_type::array},           {"numbers", parameter_type::array},
      {"integer", parameter_type::integer},       {"boolean", parameter_type::boolean},
      {"comparator", parameter_type::comparator}, {"other", parameter_type::other}};
  std::vector<parameter> parameters;
  for (const std::string& one : split(text, ',')) {
    std::vector<std::string> fields = split(one, ':');
    fields.resize(3);
    const auto has = [&](char flag) { return fields[2].find(flag) != std::string::npos; };
    const auto type = types.find(fields[1]);
    parameters.push_back({fields[0], type == types.end() ? parameter_type::unknown : type->second,
                          has('?'), !has('*'), has('='), fields[1] == "numbers" ? "int" : ""});
  }
  return parameters;
}

bool is_name_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '$';
}

}  // namespace

std::vector<callable> read_survey(std::string_view output) {
  constexpr std::size_t field_count = 7;
  std::vector<callable> found;
  for (const std::string& line : split(output, '\n')) {
    const std::vector<std::string> fields = split(line, '\t');
    if (fields.size() != field_count || !fields[0].ends_with("@survey")) continue;
    const auto has = [&](const char* flag) { return fields[6].find(flag) != std::string::npos; };
    found.push_back({fields[1], fields[2], read_parameters(fields[3]), fields[4],
                     read_parameters(fields[5]), has("private"), has("default")});
  }
  return found;
}

std::string plain_name(std::string_view name) {
  std::string plain;
  for (const char letter : name) {
    if (letter != '_') plain += static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return plain;
}

bool uses_name(std::string_view code, std::string_view word) {
  for (std::size_t at = code.find(word); at != code.npos; at = code.find(word, at + 1)) {
    const std::string_view before = code.substr(0, at);
    const std::string_view after = code.substr(at + word.size());
    const bool is_member = before.ends_with('.') && !before.ends_with("...");
    const bool is_keyword = after.starts_with('=') && !after.starts_with("==");
    const bool is_piece = (!before.empty() && is_name_letter(before.back())) ||
                          (!after.empty() && is_name_letter(after.front()));
    if (!is_member && !is_keyword && !is_piece) return true;
  }
  return false;
}

}  // namespace timsort::languages
