#include <stdexcept>

#include "oracle/port/launch.hpp"

namespace timsort::oracle {

const std::vector<adapter_source>& adapter_sources() {
  static const std::vector<adapter_source> sources = {
      {
          "c",
          "adapter.c",
#include "embedded/adapter.c.inc"
      },
      {
          "cpp",
          "adapter.cpp",
#include "embedded/adapter.cpp.inc"
      },
      {
          "rust",
          "adapter.rs",
#include "embedded/adapter.rs.inc"
      },
      {
          "go",
          "adapter.go",
#include "embedded/adapter.go.inc"
      },
      {
          "python",
          "adapter.py",
#include "embedded/adapter.py.inc"
      },
      {
          "node",
          "adapter.js",
#include "embedded/adapter.js.inc"
      },
      {
          "java",
          "Adapter.java",
#include "embedded/Adapter.java.inc"
      },
  };
  return sources;
}

const adapter_source& adapter_for(std::string_view language) {
  std::string languages;
  for (const adapter_source& source : adapter_sources()) {
    if (source.language == language) return source;
    languages.append(languages.empty() ? "" : ", ").append(source.language);
  }
  throw std::invalid_argument("there is no adapter for '" + std::string(language) +
                              "'; the languages are " + languages);
}

}  // namespace timsort::oracle
