// The PORT of `check` and `replay`, as the command line gave it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "oracle/port/adapter_port.hpp"
#include "oracle/port/binding.hpp"

namespace timsort::cli {

struct port_choice {
  std::map<std::string, std::string> targets;  // what --python and its like were given, by language
  std::string dialect;
  std::vector<std::string> command;
  std::string call;
  std::string type;
  std::string runtime;
  std::string classpath;
  std::vector<std::string> cflags;  // each may hold several words
  bool ranges = false;
  bool numbers = false;
  bool descending = false;
  double timeout = oracle::default_timeout_seconds;
};

// Takes a bare argument that is a source file for a port in that file's language.
void take_source_file(port_choice& choice);

// Compiles what must be compiled, and finds the call. Throws std::invalid_argument unless the
// options name exactly one port and all apply to it, and std::runtime_error if it cannot be called.
oracle::bound_port bind(const port_choice& choice);

// The options that name this port again, quoted for a shell.
std::string port_arguments(const port_choice& choice);

}  // namespace timsort::cli
