#include "os/files.hpp"

#include <direct.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <io.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <random>
#include <system_error>

#include "os/program.hpp"
#include "os/windows/keeper.hpp"
#include "os/windows/spawn.hpp"

namespace timsort::os {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t random_letters = 8;

fs::path temporary_stem() {
  std::wstring parent(MAX_PATH + 1, L'\0');
  parent.resize(GetTempPathW(MAX_PATH + 1, parent.data()));
  return fs::path(parent) / "timsort-";
}

// A process that is ending, or a virus scanner, can hold a file for a moment.
void remove_patiently(const fs::path& folder) {
  std::error_code error;
  for (DWORD pause = 10; pause < 2000; pause *= 2) {
    fs::remove_all(folder, error);
    if (!error) return;
    Sleep(pause);
  }
}

std::optional<std::array<DWORD, 3>> identity_of(HANDLE file) {
  BY_HANDLE_FILE_INFORMATION facts{};
  if (GetFileType(file) != FILE_TYPE_DISK || GetFileInformationByHandle(file, &facts) == FALSE) {
    return std::nullopt;
  }
  return {{facts.dwVolumeSerialNumber, facts.nFileIndexHigh, facts.nFileIndexLow}};
}

}  // namespace

struct temporary_folder::keeper {
  handle lifeline;
  handle process;
};

temporary_folder::temporary_folder()
    : path_(make_unique_folder(temporary_stem())), keeper_(std::make_unique<keeper>()) {
  if (path_.empty()) {
    const std::error_code error(errno, std::generic_category());
    throw std::system_error(
        error, "cannot make a temporary folder in " + temporary_stem().parent_path().string());
  }
  try {
    std::array<HANDLE, 2> ends{};
    if (CreatePipe(&ends[0], &ends[1], nullptr, 0) == FALSE) fail("cannot make a pipe");
    const handle listening(ends[0]);
    keeper_->lifeline.reset(ends[1]);
    const std::string name = path_.string();
    keeper_->process =
        spawn({{own_path(), std::string(keeper_word), name.substr(name.size() - random_letters)}},
              {listening.get(), nullptr, nullptr}, nullptr);
  } catch (...) {
    remove_patiently(path_);
    throw;
  }
}

temporary_folder::~temporary_folder() {
  remove_patiently(path_);
  TerminateProcess(keeper_->process.get(), 0);
  WaitForSingleObject(keeper_->process.get(), INFINITE);
}

void keep_temporary_folder(std::string_view letters) {
  if (letters.size() != random_letters ||
      letters.find_first_not_of("0123456789abcdef") != letters.npos)
    return;
  const fs::path folder = temporary_stem() += letters;
  while (std::getchar() != EOF) {
  }
  remove_patiently(folder);
}

fs::path make_unique_folder(const fs::path& stem) {
  std::random_device random;
  while (true) {
    fs::path folder = fs::path(stem) += fmt::format("{:08x}", random());
    if (_wmkdir(folder.c_str()) == 0) return folder;
    if (errno != EEXIST) return {};
  }
}

std::optional<fs::path> cache_folder() {
  const fs::path base = variable(L"LOCALAPPDATA");
  if (!base.is_absolute()) return std::nullopt;
  const fs::path cache = base / "timsort" / "cache";
  std::error_code error;
  fs::create_directories(cache, error);
  return error ? std::nullopt : std::optional(cache);
}

// All under LOCALAPPDATA has that folder's rights, which are its user's.
bool only_we_can_write(const fs::path& path) {
  const DWORD kind = GetFileAttributesW(path.c_str());
  return kind != INVALID_FILE_ATTRIBUTES && (kind & FILE_ATTRIBUTE_REPARSE_POINT) == 0;
}

// The C library that MinGW links has no "x" for fopen.
std::FILE* create_new_file(const fs::path& path) {
  const int file =
      _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
  return file < 0 ? nullptr : _fdopen(file, "wb");
}

bool is_standard_input(const fs::path& path) {
  constexpr DWORD shared = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
  const handle file =
      owned(CreateFileW(path.c_str(), 0, shared, nullptr, OPEN_EXISTING, 0, nullptr));
  const auto input = identity_of(GetStdHandle(STD_INPUT_HANDLE));
  return file && input && input == identity_of(file.get());
}

}  // namespace timsort::os
