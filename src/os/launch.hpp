// How to start a program.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "os/files.hpp"

namespace timsort::os {

struct launch {
  std::vector<std::string> command;
  // What to tell the user if the command does not exist.
  std::string if_missing = {};
  // Entries NAME=VALUE, which replace those that it would inherit. Of two, the later counts.
  std::vector<std::string> environment = {};
  // Those that the command needs. They go with the last copy of this. An entry may be null.
  std::vector<std::shared_ptr<const temporary_folder>> folders = {};
};

// The command cannot be started, for that reason.
class start_error : public std::runtime_error {
 public:
  start_error(const launch& plan, const std::string& reason);
};

}  // namespace timsort::os
