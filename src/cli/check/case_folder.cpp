#include "cli/check/case_folder.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "oracle/cases/case_file.hpp"
#include "os/files.hpp"

namespace timsort::cli {
namespace {

namespace fs = std::filesystem;

bool holds(const fs::path& path, const std::string& text) {
  std::error_code error;
  if (fs::file_size(path, error) != text.size()) return false;
  std::string content(text.size(), '\0');
  std::ifstream(path, std::ios::binary).read(content.data(), std::ssize(content));
  return content == text;
}

// False if the file exists.
bool create(const fs::path& path, const std::string& text) {
  std::FILE* file = os::create_new_file(path);
  if (file == nullptr && errno == EEXIST) return false;
  if (file != nullptr) {
    const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if (std::fclose(file) == 0 && written) return true;
  }
  throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

}  // namespace

std::string save_case(const std::string& folder, const oracle::finding& found) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make the folder " + folder + " (see --out)");
  const std::string_view kind = name_of(found.what);
  const std::string text = oracle::write_case(found.input, kind, found.message());
  for (int copy = 1;; copy++) {
    const fs::path path = fs::path(folder) / (copy == 1 ? fmt::format("{}.json", kind)
                                                        : fmt::format("{}-{}.json", kind, copy));
    if (create(path, text) || holds(path, text)) return path.string();
  }
}

}  // namespace timsort::cli
