#include "languages/build_cache.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <optional>
#include <set>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "os/customs.hpp"

namespace timsort::languages {
namespace {

namespace fs = std::filesystem;

// The cache keeps this many builds, of a megabyte or two each, and any that a check may still use.
constexpr std::size_t builds_kept = 64;
constexpr std::chrono::hours longest_check{24};

constexpr const char* contents_name = "contents";

// A folder whose name has the separator would split a Java class path.
std::optional<fs::path> usable_cache() {
  std::optional<fs::path> cache = os::cache_folder();
  if (cache && cache->string().find(os::customs.list_separator) != std::string::npos) return {};
  return cache;
}

// Two unrelated hashes, FNV-1a and the library's. They need only tell one user's builds apart.
std::string digest_of(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : text) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return fmt::format("{:016x}{:016x}", hash, std::hash<std::string_view>()(text));
}

// The name and size of each file. It shows when a cleaner has taken some of them.
std::string contents_of(const fs::path& entry) {
  std::set<std::string> lines;
  for (const fs::directory_entry& file : fs::recursive_directory_iterator(entry)) {
    if (!file.is_regular_file() || file.path().filename() == contents_name) continue;
    lines.insert(
        fmt::format("{} {}\n", file.path().lexically_relative(entry).string(),
                    os::only_we_can_write(file) ? std::to_string(file.file_size()) : "open"));
  }
  return fmt::format("{}", fmt::join(lines, ""));
}

bool is_whole(const fs::path& entry) try {
  if (!os::only_we_can_write(entry)) return false;
  std::ostringstream listed;
  listed << std::ifstream(entry / contents_name).rdbuf();
  return !listed.str().empty() && listed.str() == contents_of(entry);
} catch (const fs::filesystem_error&) {
  return false;
}

void remove_old_builds(const fs::path& cache) {
  std::vector<std::pair<fs::file_time_type, fs::path>> builds;
  for (const fs::directory_entry& entry : fs::directory_iterator(cache)) {
    builds.emplace_back(entry.last_write_time(), entry.path());
  }
  std::sort(builds.rbegin(), builds.rend());
  const auto in_use_since = fs::file_time_type::clock::now() - longest_check;
  for (std::size_t i = builds_kept; i < builds.size(); i++) {
    if (builds[i].first < in_use_since) fs::remove_all(builds[i].second);
  }
}

// The entry appears by one rename, so other checks see all of it or none. A failure is no error:
// another check was quicker, or the cache is full.
void store_build(const fs::path& built, const fs::path& entry) {
  const fs::path staged = os::make_unique_folder(entry.string() + '-');
  if (staged.empty()) return;
  try {
    // File by file, since MinGW's fs::copy takes any two folders that exist for the same one.
    for (const fs::directory_entry& file : fs::recursive_directory_iterator(built)) {
      const fs::path copy = staged / file.path().lexically_relative(built);
      file.is_directory() ? fs::create_directory(copy) : fs::copy_file(file, copy);
      fs::permissions(copy, fs::perms::owner_all & file.status().permissions());
    }
    std::ofstream(staged / contents_name) << contents_of(staged);
    if (fs::exists(entry) && !is_whole(entry)) fs::remove_all(entry);
    fs::rename(staged, entry);
    remove_old_builds(entry.parent_path());
  } catch (const fs::filesystem_error&) {
    std::error_code ignored;
    fs::remove_all(staged, ignored);
  }
}

}  // namespace

std::string build_folder::write(std::string_view name, std::string_view text) const {
  const fs::path file = path / name;
  if (!(std::ofstream(file) << text).flush()) {
    throw std::runtime_error("cannot write " + file.string());
  }
  return file.string();
}

build_folder temporary_folder() {
  const auto made = std::make_shared<const os::temporary_folder>();
  return {made->path(), made};
}

build_folder cached_build(std::string_view inputs,
                          const std::function<void(const build_folder&)>& build) {
  const std::optional<fs::path> cache = usable_cache();
  const fs::path entry = cache.value_or("") / digest_of(inputs);
  if (cache && is_whole(entry)) {
    std::error_code ignored;
    fs::last_write_time(entry, fs::file_time_type::clock::now(), ignored);
    return {entry, nullptr};
  }
  build_folder fresh = temporary_folder();
  build(fresh);
  if (cache) store_build(fresh.path, entry);
  return fresh;
}

}  // namespace timsort::languages
