#include "cli/files/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <memory>
#include <stdexcept>
#include <system_error>

#include "audit/play.hpp"
#include "cli/files/input.hpp"
#include "oracle/cases/case_file.hpp"
#include "os/files.hpp"

namespace timsort::cli {
namespace {

// Enough to tell what a file is. A witness of keys may have many gigabytes.
constexpr std::size_t telling_bytes = 65536;

std::string start_of_file(const std::string& path) {
  std::string bytes(telling_bytes, '\0');
  std::ifstream file(path, std::ios::binary);
  bytes.resize(static_cast<std::size_t>(file.read(bytes.data(), std::ssize(bytes)).gcount()));
  return bytes;
}

// The name of an XML document's first element, or nothing.
std::string_view root_element(std::string_view text) {
  for (;;) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    if (!text.starts_with('<')) return {};
    if (!text.starts_with("<?") && !text.starts_with("<!")) break;
    const std::string_view closing = text.starts_with("<!--") ? "-->" : ">";
    if (text.find(closing) == std::string_view::npos) return {};
    text.remove_prefix(text.find(closing) + closing.size());
  }
  return text.substr(1, text.find_first_of(" \t\r\n/>") - 1);
}

bool holds_witness(const std::string& path, std::string_view start) {
  if (!start.starts_with('{')) return start.find_first_not_of("0123456789\n") == start.npos;
  try {
    oracle::read_case(read_bytes(path), audit::max_length);
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

}  // namespace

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

bool holds_output(const std::string& path, output_kind kind) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  const std::string start = start_of_file(path);
  if (kind == output_kind::witness) return !start.empty() && holds_witness(path, start);
  const std::string_view root = root_element(start);
  return kind == output_kind::picture ? root == "svg" : root == "testsuites" || root == "testsuite";
}

void require_replaceable(const std::string& path, output_kind kind) {
  constexpr std::array<const char*, 3> names = {"a JUnit report", "an SVG picture", "a witness"};
  std::error_code is_no_file;
  const std::uintmax_t size = std::filesystem::file_size(path, is_no_file);
  if (path == "-" || is_no_file || size == 0 || holds_output(path, kind)) return;
  throw std::invalid_argument(
      fmt::format("{} is not {}, and would be overwritten; name another file, or delete that one",
                  path, names[static_cast<std::size_t>(kind)]));
}

void require_different_files(const std::string& input, const std::string& output) {
  std::error_code one_is_missing;
  if (output != "-" && std::filesystem::is_regular_file(output, one_is_missing) &&
      (input == "-" ? os::is_standard_input(output)
                    : std::filesystem::equivalent(input, output, one_is_missing))) {
    throw std::invalid_argument(output + " is the input, and would be overwritten");
  }
}

}  // namespace timsort::cli
