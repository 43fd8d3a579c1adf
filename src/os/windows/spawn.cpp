#include "os/windows/spawn.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <sstream>
#include <vector>

#include "os/process.hpp"

namespace timsort::os {
namespace {

constexpr std::size_t longest_command_line = 32766;

// PROC_THREAD_ATTRIBUTE_JOB_LIST, which MinGW's headers lack.
constexpr DWORD_PTR job_list_attribute = 0x2000D;

struct without_case {
  bool operator()(const std::wstring& x, const std::wstring& y) const {
    return CompareStringOrdinal(x.c_str(), -1, y.c_str(), -1, TRUE) == CSTR_LESS_THAN;
  }
};

bool is_batch_file(const std::filesystem::path& program) {
  const std::wstring suffix = program.extension();
  return _wcsicmp(suffix.c_str(), L".bat") == 0 || _wcsicmp(suffix.c_str(), L".cmd") == 0;
}

// By the rules of Microsoft's C library. Java and MinGW's programs take a bare * or ? for a pattern
// of file names, so only the plainest words go without quotes.
std::string quoted_word(const std::string& word) {
  constexpr const char* plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:\\";
  if (!word.empty() && word.find_first_not_of(plain) == std::string::npos) return word;
  std::string text = "\"";
  std::size_t backslashes = 0;
  for (const char letter : word) {
    if (letter == '"') text.append(backslashes + 1, '\\');
    backslashes = letter == '\\' ? backslashes + 1 : 0;
    text += letter;
  }
  return text.append(backslashes, '\\') + '"';
}

// A batch file is run by cmd.exe, for which no quotes make every character mere text.
std::string command_line(const launch& plan, const std::string& program) {
  std::string line = quoted_word(program);
  for (std::size_t at = 1; at < plan.command.size(); at++) {
    line += ' ' + quoted_word(plan.command[at]);
  }
  if (!is_batch_file(program)) return line;
  const auto is_unsafe = [](const std::string& word) {
    return word.find_first_of("\"%\r\n") != std::string::npos;
  };
  if (is_unsafe(program) || std::ranges::any_of(plan.command, is_unsafe)) {
    throw start_error({plan.command, "name the .exe that it runs"},
                      "a batch file cannot be given a \", a % or a line break as text");
  }
  return "cmd.exe /d /v:off /s /c \"" + line + '"';
}

std::wstring system_shell() {
  std::wstring folder(MAX_PATH, L'\0');
  folder.resize(GetSystemDirectoryW(folder.data(), MAX_PATH));
  return folder + L"\\cmd.exe";
}

// Windows wants it in the order of the names. A name may start with an equals sign.
std::wstring environment_block(const std::vector<std::string>& settings) {
  std::map<std::wstring, std::wstring, without_case> entries;
  const auto add = [&](const std::wstring& entry) {
    entries[entry.substr(0, entry.find(L'=', 1))] = entry;
  };
  wchar_t* const inherited = GetEnvironmentStringsW();
  for (const wchar_t* entry = inherited; *entry != L'\0'; entry += wcslen(entry) + 1) add(entry);
  FreeEnvironmentStringsW(inherited);
  for (const std::string& setting : settings) add(widened(setting));
  std::wstring block;
  for (const auto& [name, entry] : entries) block += entry + L'\0';
  return block + L'\0';
}

}  // namespace

// Unlike CreateProcess, it looks in no folder but those of the PATH, and it finds batch files.
std::string find_program(const std::string& name) {
  const std::filesystem::path given(name);
  std::wistringstream folders(given.has_parent_path() ? L"." : variable(L"PATH"));
  for (std::wstring folder; std::getline(folders, folder, L';');) {
    std::erase(folder, L'"');
    for (const char* suffix : {".exe", ".com", ".bat", ".cmd", ""}) {
      // A file with no suffix is a script for some other shell, as npm's is.
      if (folder.empty() || (*suffix == '\0' && !given.has_extension())) continue;
      const std::filesystem::path file = std::filesystem::path(folder) / (name + suffix);
      const DWORD kind = GetFileAttributesW(file.c_str());
      if (kind == INVALID_FILE_ATTRIBUTES || (kind & FILE_ATTRIBUTE_DIRECTORY) != 0) continue;
      return std::filesystem::absolute(file).string();
    }
  }
  return "";
}

handle spawn(const launch& plan, const std::array<HANDLE, 3>& streams, HANDLE job) {
  const std::string program = find_program(plan.command[0]);
  if (program.empty()) throw start_error(plan, "No such file or directory");
  std::wstring line = widened(command_line(plan, program));
  if (line.size() > longest_command_line) {
    throw start_error({plan.command}, "its command line is longer than Windows allows");
  }

  // Every spawn lists what is to be inherited, so no other thread's child gets these.
  std::vector<HANDLE> inherited;
  for (HANDLE stream : streams) {
    if (stream == nullptr) continue;
    SetHandleInformation(stream, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    inherited.push_back(stream);
  }
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 2, 0, &size);
  std::vector<char> room(size);
  STARTUPINFOEXW how{};
  how.StartupInfo.cb = sizeof how;
  how.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
  how.StartupInfo.hStdInput = streams[0];
  how.StartupInfo.hStdOutput = streams[1];
  how.StartupInfo.hStdError = streams[2];
  how.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(room.data());
  const auto set = [&](DWORD_PTR attribute, HANDLE* handles, std::size_t count) {
    return UpdateProcThreadAttribute(how.lpAttributeList, 0, attribute, handles,
                                     count * sizeof(HANDLE), nullptr, nullptr) != FALSE;
  };
  if (InitializeProcThreadAttributeList(how.lpAttributeList, 2, 0, &size) == FALSE ||
      !set(PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(), inherited.size()) ||
      (job != nullptr && !set(job_list_attribute, &job, 1))) {
    fail("cannot start a process, which needs Windows 10 or later");
  }

  // If we have no console, Windows would open a window for the child's.
  const DWORD console = job == nullptr        ? DETACHED_PROCESS
                        : GetConsoleCP() == 0 ? CREATE_NO_WINDOW
                                              : 0;
  const DWORD flags = console | CREATE_NEW_PROCESS_GROUP | CREATE_UNICODE_ENVIRONMENT |
                      EXTENDED_STARTUPINFO_PRESENT;
  const std::wstring file = is_batch_file(program) ? system_shell() : widened(program);
  std::wstring environment = environment_block(plan.environment);
  PROCESS_INFORMATION made{};
  const bool started =
      CreateProcessW(file.c_str(), line.data(), nullptr, nullptr, TRUE, flags, environment.data(),
                     nullptr, &how.StartupInfo, &made) != FALSE;
  const DWORD error = GetLastError();
  DeleteProcThreadAttributeList(how.lpAttributeList);
  if (!started) {
    throw start_error(
        plan, error == ERROR_BAD_EXE_FORMAT ? "it is not a Windows program" : error_words(error));
  }
  CloseHandle(made.hThread);
  return handle(made.hProcess);
}

}  // namespace timsort::os
