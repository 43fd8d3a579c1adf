// The PORT of `check` and `replay`, as the command line gave it.
#pragma once

#include <string>
#include <vector>

#include "oracle/port/adapter_port.hpp"

namespace timsort::cli {

struct port_choice {
  std::string python;
  std::string node;
  std::string java;
  std::string dialect;
  std::vector<std::string> command;
  std::string runtime;
  std::string classpath;
  bool ranges = false;
  double timeout = oracle::default_timeout_seconds;
};

// Throws std::invalid_argument unless the options name exactly one port and all apply to it.
oracle::launch launch_of(const port_choice& choice);

// The options that name this port again, quoted for a shell.
std::string port_arguments(const port_choice& choice);

std::string shell_quoted(const std::string& word);

}  // namespace timsort::cli
