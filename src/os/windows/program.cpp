#include "os/program.hpp"

#include <fcntl.h>
#include <io.h>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "os/windows/basics.hpp"
#include "os/windows/keeper.hpp"

// Otherwise MinGW may take the * of `--only small/*` for a pattern of file names.
extern "C" {
int _dowildcard = 0;
}

namespace timsort::os {
namespace {

// The console keeps its code page after we have ended.
UINT users_code_page = 0;

void restore_console() { SetConsoleOutputCP(users_code_page); }

// For an event that no later handler has noted. Left to itself, Wine would end us with status 0.
BOOL WINAPI end_at_once(DWORD /*event*/) {
  restore_console();
  ExitProcess(STATUS_CONTROL_C_EXIT);
}

}  // namespace

void begin_program(std::span<char*> arguments) {
  if (arguments.size() == 3 && arguments[1] == keeper_word) {
    keep_temporary_folder(arguments[2]);
    std::exit(0);
  }
  // The manifest asks for it.
  if (GetACP() != CP_UTF8) throw std::runtime_error("this needs Windows 10 version 1903, or later");
  // Children inherit this, so that neither a crash nor a missing DLL opens a dialog.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
  _fmode = _O_BINARY;
  for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
  users_code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  SetConsoleCtrlHandler(end_at_once, TRUE);
  std::atexit(restore_console);
}

std::string own_path() {
  std::wstring path(UNICODE_STRING_MAX_CHARS, L'\0');
  path.resize(GetModuleFileNameW(nullptr, path.data(), static_cast<DWORD>(path.size())));
  return narrowed(path);
}

// _isatty would say so of NUL too.
bool errors_go_to_a_terminal() {
  DWORD mode = 0;
  return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != FALSE;
}

void keep_freed_memory() {}

}  // namespace timsort::os
