#include "os/files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

#include "os/posix/spawn.hpp"

namespace timsort::os {
namespace {

namespace fs = std::filesystem;

#ifdef __APPLE__
constexpr const char* caches_in_home = "Library/Caches";
#else
constexpr const char* caches_in_home = ".cache";
#endif

fs::path path_in(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? value : "";
}

// Whether another user could put something else in place of what the folder holds.
bool others_can_replace_in(const fs::path& folder) {
  struct stat status {};
  if (stat(folder.c_str(), &status) != 0) return true;
  const bool is_open = (status.st_mode & (S_IWGRP | S_IWOTH)) != 0;
  return (status.st_uid != geteuid() && status.st_uid != 0) ||
         (is_open && (status.st_mode & S_ISVTX) == 0);
}

}  // namespace

struct temporary_folder::keeper : guardian {
  using guardian::guardian;
};

temporary_folder::temporary_folder() {
  const fs::path parent = path_in("TMPDIR").empty() ? "/tmp" : path_in("TMPDIR");
  path_ = make_unique_folder(fs::absolute(parent) / "timsort-");
  if (path_.empty()) fail("cannot make a temporary folder in " + parent.string());
  try {
    keeper_ = std::make_unique<keeper>(R"(command -p rm -rf -- "$1")", path_);
  } catch (...) {
    rmdir(path_.c_str());
    throw;
  }
}

temporary_folder::~temporary_folder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path make_unique_folder(const fs::path& stem) {
  std::string folder = stem.string() + "XXXXXX";
  return mkdtemp(folder.data()) != nullptr ? folder : "";
}

std::optional<fs::path> cache_folder() {
  fs::path base = path_in("XDG_CACHE_HOME");
  if (!base.is_absolute()) base = path_in("HOME") / caches_in_home;
  if (!base.is_absolute()) return std::nullopt;
  mkdir(base.c_str(), S_IRWXU);
  std::error_code error;
  base = fs::canonical(base, error);
  if (error) return std::nullopt;
  for (fs::path above = base;; above = above.parent_path()) {
    if (others_can_replace_in(above)) return std::nullopt;
    if (!above.has_relative_path()) break;
  }
  const fs::path cache = base / "timsort";
  mkdir(cache.c_str(), S_IRWXU);
  return only_we_can_write(cache) ? std::optional(cache) : std::nullopt;
}

bool only_we_can_write(const fs::path& path) {
  struct stat status {};
  return lstat(path.c_str(), &status) == 0 && !S_ISLNK(status.st_mode) &&
         status.st_uid == geteuid() && (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

std::FILE* create_new_file(const fs::path& path) { return std::fopen(path.c_str(), "wx"); }

bool is_standard_input(const fs::path& path) {
  struct stat named {};
  struct stat input {};
  return stat(path.c_str(), &named) == 0 && fstat(STDIN_FILENO, &input) == 0 &&
         named.st_dev == input.st_dev && named.st_ino == input.st_ino;
}

}  // namespace timsort::os
