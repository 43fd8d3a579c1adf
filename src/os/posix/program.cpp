#include "os/program.hpp"

#include <unistd.h>

#include <array>
#include <climits>
#include <cstdint>
#include <filesystem>

#if defined(__linux__)
#include <malloc.h>
#include <sys/auxv.h>
#elif defined(__APPLE__)
#include <mach-o/dyld.h>
#endif

namespace timsort::os {

void begin_program(std::span<char*> /*arguments*/) {}

// The link comes first, since it still works when the program's file has been replaced.
std::string own_path() {
  constexpr const char* link = "/proc/self/exe";
  std::error_code error;
  if (std::filesystem::exists(link, error)) return link;
#if defined(__linux__)
  // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how the kernel hands over the name.
  if (const char* started_as = reinterpret_cast<const char*>(getauxval(AT_EXECFN))) {
    return std::filesystem::absolute(started_as);
  }
#elif defined(__APPLE__)
  std::array<char, PATH_MAX> path{};
  std::uint32_t size = path.size();
  if (_NSGetExecutablePath(path.data(), &size) == 0) return path.data();
#endif
  return "timsort";
}

bool errors_go_to_a_terminal() { return isatty(STDERR_FILENO) != 0; }

void keep_freed_memory() {
#ifdef __GLIBC__
  constexpr int bytes_kept = 16 << 20;
  mallopt(M_MMAP_THRESHOLD, bytes_kept);
  mallopt(M_TRIM_THRESHOLD, 2 * bytes_kept);
#endif
}

}  // namespace timsort::os
