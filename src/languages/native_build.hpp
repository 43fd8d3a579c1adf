// Compiles a C or C++ port with the adapter.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "languages/build_cache.hpp"
#include "languages/host.hpp"
#include "languages/tool.hpp"

namespace timsort::languages {

struct native_program {
  build_folder folder;                     // it is the file `adapter` there
  std::vector<std::string> other_sources;  // that it needs, and that the user did not name
};

// Each function throws build_error.
class native_builder {
 public:
  // Throws std::invalid_argument if there is no such file, or no compiler is named.
  native_builder(const hosted_port& port, bool is_cpp);

  // The port and each source of --cflags, with all their headers. Call this first.
  std::string preprocess();

  // The port is included between `before` and `after`, so that its static functions and templates
  // can be called. The adapter is a unit of its own.
  [[nodiscard]] native_program program(const std::string& adapter, const std::string& before,
                                       const std::string& after) const;

 private:
  using word_list = std::vector<std::string>;

  struct object {
    std::string inputs;  // all that it depends on
    build_folder folder;
  };

  [[nodiscard]] std::string language() const { return is_cpp_ ? "c++" : "c"; }
  [[nodiscard]] word_list options() const;
  [[nodiscard]] tool_result compile(const word_list& arguments) const;
  [[nodiscard]] std::string linked_files() const;
  [[nodiscard]] object adapter_object(const std::string& source) const;
  [[nodiscard]] object call_object(const std::string& before, const std::string& after) const;
  [[nodiscard]] object call_object_with_prelude(const std::string& before,
                                                const std::string& after) const;
  [[nodiscard]] object source_object(const std::filesystem::path& source) const;
  [[nodiscard]] build_folder link(const std::vector<object>& objects) const;
  [[nodiscard]] std::optional<std::filesystem::path> source_that_defines(
      const std::string& symbol, const std::vector<object>& objects) const;

  const hosted_port& port_;
  bool is_cpp_;
  std::string path_;  // of the port, in a form that no compiler takes for an option
  launch compiler_;
  word_list cflags_;
  word_list common_flags_;
  word_list flags_;     // for the port
  std::string tools_;   // the compiler and its flags, in words
  std::string inputs_;  // all that the port's unit depends on, bar the call
};

}  // namespace timsort::languages
