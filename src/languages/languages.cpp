#include "languages/languages.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "finder/finder.hpp"
#include "finder/names.hpp"
#include "languages/sources.hpp"
#include "languages/tool.hpp"

namespace timsort::languages {
namespace {

// An adapter marks the line that a call replaces, and those that say whether the call has bounds
// and a comparator.
std::string line_with_call(std::string line, const language& one, const std::string& call) {
  const std::set<std::string> read = finder::names_read(call);
  const auto is_marked = [&](const std::string& mark) {
    return line.ends_with(mark) || line.ends_with(mark + " */");
  };
  if (is_marked(" your call")) {
    const bool is_script = one.name == "python" || one.name == "node";
    const bool gives_result = is_script && call.find(';') == std::string::npos;
    return line.substr(0, line.find_first_not_of(" \t")) + (gives_result ? "return " : "") + call +
           (one.name == "go" || one.name == "python" || call.ends_with(';') ? "" : ";");
  }
  const bool has_order = read.contains("cmp") || read.contains("less") || read.contains("comparer");
  if ((is_marked(" has bounds") && finder::has_bounds(call)) ||
      (is_marked(" has comparator") && has_order)) {
    for (const auto& [no, yes] : {std::pair("false", "true"), {"False", "True"}}) {
      const std::size_t at = line.find(no);
      if (at != std::string::npos) line.replace(at, std::string_view(no).size(), yes);
    }
  }
  return line;
}

// A .h file is C unless a line of it starts with a word that C lacks.
bool is_cpp_header(const std::string& file) {
  std::ifstream text(file);
  for (std::string line; std::getline(text >> std::ws, line);) {
    const std::string word = line.substr(0, line.find_first_of(" <"));
    if (word == "template" || word == "namespace" || word == "class" || word == "using")
      return true;
  }
  return false;
}

}  // namespace

std::span<const language> all() {
  static constexpr auto table = std::to_array<language>({
      {"c", "native", "adapter.c", ".c .h", c_host, "FILE[:NAME]",
       "A C file, built with sanitizers"},
      {"cpp", "native", "adapter.cpp", ".cpp .cc .cxx .c++ .C .hpp .hh .hxx .h++ .ipp .tpp",
       cpp_host, "FILE[:NAME]", "A C++ file, built with sanitizers"},
      {"rust", "rust", "adapter.rs", ".rs", rust_host, "PATH[:NAME]",
       "A Rust file, or a crate's folder"},
      {"go", "go", "adapter.go", ".go"},
      {"csharp", "csharp", "Adapter.cs", ".cs"},
      {"python", "python", "adapter.py", ".py", python_host, "FILE[:NAME]",
       "A Python file or module, or builtin"},
      {"node", "node", "adapter.js", ".js .mjs .cjs .ts .mts .cts .tsx", node_host, "FILE[:NAME]",
       "A JavaScript or TypeScript file, a package, or builtin"},
      {"java", "java", "Adapter.java", ".java", java_host, "FILE[:METHOD]",
       "A .java file, a compiled class, or builtin"},
  });
  return table;
}

std::string names() {
  std::string list;
  for (const language& one : all()) list.append(list.empty() ? "" : ", ").append(one.name);
  return list;
}

const language* of_file(const std::string& file) {
  const std::string extension = std::filesystem::path(file).extension().string();
  if (extension == ".h" && is_cpp_header(file)) return of_file(file + "pp");
  for (const language& one : all()) {
    if (std::ranges::count(split(one.extensions, ' '), extension) != 0) return &one;
  }
  return nullptr;
}

std::string adapter_for(std::string_view name, const std::string& call) {
  const auto one = std::ranges::find(all(), name, &language::name);
  if (one == all().end()) {
    throw std::invalid_argument("there is no adapter for '" + std::string(name) +
                                "'; the languages are " + names());
  }
  const std::string_view text = adapter_file(one->folder, one->adapter).text;
  if (call.empty()) return std::string(text);
  std::string edited;
  for (const std::string& line : split(text.substr(0, text.size() - 1), '\n')) {
    edited += line_with_call(line, *one, call) + '\n';
  }
  return edited;
}

oracle::bound_port bind(const finder::request& port) {
  const host_pointer host =
      std::ranges::find(all(), port.language, &language::name)->make_host(port);
  return finder::find_bindings(port, *host);
}

}  // namespace timsort::languages
