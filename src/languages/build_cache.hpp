// Folders to compile in, and the cache that keeps what was compiled.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

#include "os/files.hpp"

namespace timsort::languages {

struct build_folder {
  std::filesystem::path path;
  // If the folder is temporary, it goes with the last copy of this, or when we end in any way.
  std::shared_ptr<const os::temporary_folder> owner;

  // Writes a file there, and returns its path.
  [[nodiscard]] std::string write(std::string_view name, std::string_view text) const;
};

build_folder temporary_folder();

// A folder that `build` has filled, now or in an earlier run with the same `inputs`, which must
// spell out all that the result depends on. It is temporary if there is no cache that only this
// user can write. It is for our own code alone: what goes into a port's build cannot all be known.
build_folder cached_build(std::string_view inputs,
                          const std::function<void(const build_folder&)>& build);

}  // namespace timsort::languages
