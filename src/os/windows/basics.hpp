// Windows's handles, wide text and errors.
#pragma once

#include <windows.h>

#include <memory>
#include <string>
#include <string_view>

namespace timsort::os {

struct handle_closer {
  void operator()(HANDLE open) const { CloseHandle(open); }
};
using handle = std::unique_ptr<void, handle_closer>;

// Null if the call that gave it failed, in either of the ways that Windows says so.
handle owned(HANDLE given);

std::wstring widened(std::string_view text);
std::string narrowed(std::wstring_view text);

// Empty if it is not set.
std::wstring variable(const wchar_t* name);

// Windows's words for an error.
std::string error_words(DWORD error);

// Throws std::runtime_error, with the words for the last error.
[[noreturn]] void fail(const std::string& what);

}  // namespace timsort::os
