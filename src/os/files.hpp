// What std::filesystem cannot say in the same way on every system.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace timsort::os {

// A new folder of this user's. It is removed with this object, or when the program ends in any way.
class temporary_folder {
 public:
  // Throws std::system_error.
  temporary_folder();
  temporary_folder(const temporary_folder&) = delete;
  temporary_folder& operator=(const temporary_folder&) = delete;
  ~temporary_folder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  struct keeper;  // a process that removes the folder if we cannot

  std::filesystem::path path_;
  std::unique_ptr<keeper> keeper_;
};

// Makes a folder that is named by `stem` and some random letters. Empty, with errno set, on failure.
std::filesystem::path make_unique_folder(const std::filesystem::path& stem);

// Our folder in the system's usual place for caches, unless another user could change what it holds.
std::optional<std::filesystem::path> cache_folder();

// For a path in that folder.
bool only_we_can_write(const std::filesystem::path& path);

// As fopen, for writing; but null, with errno set to EEXIST, if the file exists.
std::FILE* create_new_file(const std::filesystem::path& path);

// Whether standard input comes from that file.
bool is_standard_input(const std::filesystem::path& path);

}  // namespace timsort::os
