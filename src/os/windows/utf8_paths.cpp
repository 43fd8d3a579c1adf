// Makes std::filesystem::path read a narrow string as UTF-8, which is how it writes one.
//
// GCC 12.2's reads it with mbrtowc, in a locale that takes each byte for a letter, and MinGW's C
// library has no locale for UTF-8. So the linker is told to send those calls here.
#include <algorithm>
#include <cstring>
#include <cwchar>

#include "os/windows/basics.hpp"

// The linker chooses the name.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* letter, const char* bytes, std::size_t count,
                                      std::mbstate_t* state) {
  // A character of four bytes is two wchar_t. The state keeps the second, for the last byte.
  std::memcpy(letter, state, sizeof *letter);
  *state = {};
  if (*letter != 0) return 1;
  const auto lead = static_cast<unsigned char>(bytes[0]);
  const std::size_t length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  const std::size_t taken = std::min(length, count);
  const std::wstring wide = timsort::os::widened({bytes, taken});
  *letter = wide[0];
  if (!IS_HIGH_SURROGATE(wide[0])) return taken;
  std::memcpy(state, &wide[1], sizeof *letter);
  return taken - 1;
}
