// Compiles a port's file or crate, with our call added to it.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "languages/build_cache.hpp"
#include "languages/tool.hpp"

namespace timsort::languages::rust {

// The call goes into the crate's root file, where it sees all that the file does. So the crate is
// compiled in a temporary mirror of its folder, in which that file is a copy. Nothing is written in
// the user's folder, and nothing of the user's is kept for the next check.
class project {
 public:
  // Throws std::runtime_error if the port does not compile. `compiler` is empty for the usual one.
  project(const std::string& where, const std::string& compiler);

  // The whole crate in one text, with its macros expanded and its `cfg` attributes applied.
  std::string expanded();

  struct program {
    os::launch plan;                  // has no command if it did not compile
    std::vector<std::string> errors;  // the compiler's lines
  };

  // With these items at the end of the root file. They can use the crate `timsort_host`.
  program build(const std::string& items);

 private:
  std::filesystem::path find_crate(const std::filesystem::path& folder);
  std::filesystem::path mirrored(const std::filesystem::path& folder);
  tool_result compile(const std::string& items, const std::vector<std::string>& flags);

  build_folder folder_ = temporary_folder();
  build_folder host_;
  std::string rustc_;
  os::launch compiler_;  // rustc or cargo, ready for more of rustc's flags
  int compilations_ = 0;
};

}  // namespace timsort::languages::rust
