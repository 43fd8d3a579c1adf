#include "os/windows/basics.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

namespace timsort::os {

handle owned(HANDLE given) { return handle(given == INVALID_HANDLE_VALUE ? nullptr : given); }

std::wstring widened(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int room = static_cast<int>(wide.size());
  const int length = MultiByteToWideChar(CP_UTF8, 0, text.data(), room, wide.data(), room);
  wide.resize(static_cast<std::size_t>(length));
  return wide;
}

std::string narrowed(std::wstring_view text) {
  std::string narrow(3 * text.size(), '\0');
  const int length =
      WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), narrow.data(),
                          static_cast<int>(narrow.size()), nullptr, nullptr);
  narrow.resize(static_cast<std::size_t>(length));
  return narrow;
}

std::wstring variable(const wchar_t* name) {
  std::wstring value(GetEnvironmentVariableW(name, nullptr, 0), L'\0');
  value.resize(GetEnvironmentVariableW(name, value.data(), static_cast<DWORD>(value.size())));
  return value;
}

std::string error_words(DWORD error) {
  std::array<wchar_t, 512> text{};
  const DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS,
                                      nullptr, error, 0, text.data(), text.size(), nullptr);
  const std::string words = narrowed({text.data(), length});
  return words.empty() ? fmt::format("error {}", error)
                       : words.substr(0, words.find_last_not_of(".\r\n ") + 1);
}

void fail(const std::string& what) {
  const DWORD error = GetLastError();
  throw std::runtime_error(what + ": " + error_words(error));
}

}  // namespace timsort::os
