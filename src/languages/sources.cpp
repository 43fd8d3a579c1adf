#include "languages/sources.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string>

namespace timsort::languages {
namespace {

const std::map<std::string_view, std::string_view>& embedded_files() {
  static const std::map<std::string_view, std::string_view> files = {
#include "adapter_files.inc"
  };
  return files;
}

// What a part needs only as a file of its own, for its linter and type checker.
bool is_module_line(std::string_view line) {
  return line.starts_with("module.exports = ") || line.starts_with("'use strict';") ||
         line.starts_with("#pragma once");
}

void append_whole(std::string& whole, const std::string& path, std::set<std::string>& seen) {
  constexpr std::string_view mark = " part: ";
  const bool is_part = !seen.empty();
  if (!seen.insert(path).second) return;
  for (std::string_view rest = embedded_files().at(path); !rest.empty();) {
    const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    rest.remove_prefix(line.size());
    if (const std::size_t at = line.rfind(mark); at != std::string_view::npos) {
      const std::string_view tail = line.substr(at + mark.size());
      const std::string name(tail.substr(0, tail.find_first_of(" \n")));
      append_whole(whole, path.substr(0, path.rfind('/') + 1) + name, seen);
    } else if (!is_part || !is_module_line(line)) {
      whole += line;
    }
  }
}

struct whole_file {
  std::string text;
  adapter_source source;
};

}  // namespace

const adapter_source& adapter_file(std::string_view language, std::string_view name) {
  static const std::map<std::string_view, whole_file> files = [] {
    std::map<std::string_view, whole_file> all;
    for (const auto& [path, text] : embedded_files()) {
      whole_file& file = all[path];
      std::set<std::string> seen;
      append_whole(file.text, std::string(path), seen);
      file.source = {path.substr(path.rfind('/') + 1), file.text};
    }
    return all;
  }();
  return files.at(std::string(language) + "/adapter/" + std::string(name)).source;
}

}  // namespace timsort::languages
