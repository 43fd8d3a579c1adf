#include "cli/files/output.hpp"

#include <cerrno>
#include <filesystem>
#include <memory>
#include <stdexcept>
#include <system_error>

namespace timsort::cli {

void write_file(const std::string& path, const std::function<void(std::FILE*)>& write) {
  if (path == "-") return write(stdout);
  const std::string failure = "cannot write " + path;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "wb"), std::fclose);
  if (!file) throw std::system_error(errno, std::generic_category(), failure);
  try {
    write(file.get());
  } catch (const std::system_error& error) {
    throw std::system_error(error.code(), failure);
  }
  if (std::ferror(file.get()) != 0 || std::fclose(file.release()) != 0) {
    throw std::system_error(errno, std::generic_category(), failure);
  }
}

void require_different_files(const std::string& input, const std::string& output) {
  std::error_code one_is_missing;
  if (input != "-" && std::filesystem::equivalent(input, output, one_is_missing)) {
    throw std::invalid_argument(output + " is the input, and would be overwritten");
  }
}

}  // namespace timsort::cli
