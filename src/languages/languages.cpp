#include <array>
#include <stdexcept>

#include "languages/host.hpp"
#include "languages/sources.hpp"

namespace timsort::languages {

std::span<const language> all() {
  static constexpr std::array<language, 8> table = {{
      {"c", "native/adapter.c", c_host, "FILE[:NAME]", "A C file, built with sanitizers"},
      {"cpp", "native/adapter.cpp", cpp_host, "FILE[:NAME]", "A C++ file, built with sanitizers"},
      {"rust", "rust/adapter.rs"},
      {"go", "go/adapter.go"},
      {"python", "python/adapter.py", python_host, "FILE[:NAME]",
       "A Python file or module, or builtin"},
      {"node", "node/adapter.js", node_host, "FILE[:NAME]",
       "A JavaScript or TypeScript file, a package, or builtin"},
      {"java", "java/Adapter.java", java_host, "FILE[:METHOD]",
       "A .java file, a compiled class, or builtin"},
      {"csharp", "csharp/Adapter.cs"},
  }};
  return table;
}

const adapter_source& adapter_for(std::string_view name) {
  std::string names;
  for (const language& one : all()) {
    if (one.name == name) {
      const std::size_t slash = one.adapter.find('/');
      return adapter_file(one.adapter.substr(0, slash), one.adapter.substr(slash + 1));
    }
    names.append(names.empty() ? "" : ", ").append(one.name);
  }
  throw std::invalid_argument("there is no adapter for '" + std::string(name) +
                              "'; the languages are " + names);
}

}  // namespace timsort::languages
