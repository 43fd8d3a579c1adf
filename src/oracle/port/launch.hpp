// How to start a program.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace timsort::oracle {

// A program in one file.
struct adapter_source {
  std::string_view file_name;
  std::string_view text;
};

struct launch {
  std::vector<std::string> command;
  // If set, it is written to a temporary file, whose path replaces its name in the command.
  const adapter_source* script = nullptr;
  // What to tell the user if the command does not exist.
  std::string if_missing;
  // Entries NAME=VALUE, which replace those that it would inherit. Of two, the later counts.
  std::vector<std::string> environment = {};
  // Temporary files that the command needs. They go with the last copy of this.
  std::vector<std::shared_ptr<const void>> files = {};
};

}  // namespace timsort::oracle
