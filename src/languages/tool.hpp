// Runs a compiler, or another program that ends by itself.
#pragma once

#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "finder/host.hpp"

namespace timsort::languages {

struct tool_result {
  bool succeeded = false;
  bool timed_out = false;
  std::string ending;  // as in "exited with status 1"
  std::string output;
  std::string errors;
};

// `seconds` is the tool's own time, which starts again whenever it prints `sign_of_life`. Throws
// std::runtime_error if it cannot be started.
tool_result run_tool(const os::launch& plan,
                     double seconds = std::numeric_limits<double>::infinity(),
                     std::string_view sign_of_life = {});

// A command that starts --runtime, or else `usual`.
os::launch runtime_launch(const finder::request& port, const std::string& usual,
                          std::string_view product);

std::vector<std::string> split(std::string_view text, char separator);

// The lines, fit to end an error message: each on a line of its own, set off and cut short.
std::string quoted_lines(const std::vector<std::string>& lines);

// The words that a shell would make of the text, by its quotes alone, and its backslashes where
// those are no part of a path. Throws std::invalid_argument if a quote is not closed.
std::vector<std::string> words_of(std::string_view text);

// The variable's value, or `otherwise` if it is unset or empty.
std::string environment(const char* name, const std::string& otherwise = "");

}  // namespace timsort::languages
