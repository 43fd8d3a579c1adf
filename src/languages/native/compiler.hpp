// The user's C or C++ compiler, with the flags that a port is built with.
#pragma once

#include <string>
#include <vector>

#include "finder/host.hpp"
#include "languages/tool.hpp"

namespace timsort::languages {

using word_list = std::vector<std::string>;

word_list operator+(word_list words, const word_list& more);

class compile_error : public finder::build_error {
 public:
  compile_error(const std::string& message, std::string all_errors)
      : build_error(message), errors(std::move(all_errors)) {}

  std::string errors;
};

class compiler {
 public:
  // Throws std::invalid_argument if there is no such file or compiler, or a flag cannot be obeyed.
  compiler(const finder::request& port, bool is_cpp);

  [[nodiscard]] std::string language() const { return is_cpp_ ? "c++" : "c"; }
  [[nodiscard]] bool is_clang() const { return version_.find("clang") != std::string::npos; }

  // The port's file, in a form that no compiler takes for an option.
  [[nodiscard]] const std::string& path() const { return path_; }

  // For a source of the user's: ours, and then those of --cflags that are no source or library.
  [[nodiscard]] word_list flags() const;

  // For our own unit. Of the user's, it has only those that must agree throughout.
  [[nodiscard]] word_list adapter_flags() const;

  // Empty if the flags have them.
  [[nodiscard]] const std::string& why_no_sanitizers() const { return why_no_sanitizers_; }

  // What tells this compiler from another.
  [[nodiscard]] std::string identity() const;

  [[nodiscard]] tool_result run(const word_list& arguments) const;

  // Throws compile_error, with the port's own errors first.
  tool_result compile(const word_list& arguments) const;  // NOLINT(modernize-use-nodiscard)
  [[nodiscard]] compile_error error_of(const std::string& errors) const;

 private:
  [[nodiscard]] word_list sanitizer_flags() const;
  [[nodiscard]] std::string try_sanitizers() const;
  // Those of the user's that must agree throughout a program.
  [[nodiscard]] word_list shared_flags() const;

  const finder::request& port_;
  bool is_cpp_;
  std::string path_;
  os::launch command_;
  std::string version_;
  word_list common_flags_;
  std::string why_no_sanitizers_;
};

}  // namespace timsort::languages
