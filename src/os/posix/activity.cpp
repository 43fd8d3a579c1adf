#include "os/posix/activity.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#ifdef __APPLE__
#include <libproc.h>
#include <mach/mach_time.h>
#endif

namespace timsort::os {

#ifdef __APPLE__

activity activity_of(pid_t group) {
  std::array<pid_t, 1024> members{};
  const int count = proc_listpgrppids(group, members.data(), sizeof members);
  // The times are in Mach's ticks, which are not nanoseconds on Apple's own processors.
  mach_timebase_info_data_t tick{};
  mach_timebase_info(&tick);
  activity total;
  for (std::size_t at = 0; at < static_cast<std::size_t>(std::max(count, 0)); at++) {
    proc_taskinfo task{};
    if (proc_pidinfo(members.at(at), PROC_PIDTASKINFO, 0, &task, sizeof task) <= 0) continue;
    total.processor_seconds += static_cast<double>(task.pti_total_user + task.pti_total_system) *
                               tick.numer / tick.denom * 1e-9;
    total.wants_to_run |= task.pti_numrunning > 0;
  }
  return total;
}

#else

namespace {

struct member {
  pid_t group = 0;
  double processor_seconds = 0;
  bool wants_to_run = false;
};

// Reads the stat file of a process or a thread. See proc(5).
member read_member(const std::filesystem::path& folder) {
  std::string line;
  std::getline(std::ifstream(folder / "stat"), line);
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  char state = '?';
  std::array<long long, 14> numbers{};  // from the parent's id to the children's system time
  fields >> state;
  for (long long& number : numbers) fields >> number;
  const long long ticks = numbers[10] + numbers[11] + numbers[12] + numbers[13];
  return {static_cast<pid_t>(numbers[1]),
          static_cast<double>(ticks) / static_cast<double>(sysconf(_SC_CLK_TCK)),
          state == 'R' || state == 'D'};
}

// Processes come and go while we look, so errors only end the list.
std::vector<std::filesystem::path> numbered_folders(const std::filesystem::path& parent) {
  std::vector<std::filesystem::path> folders;
  std::error_code error;
  for (std::filesystem::directory_iterator entry(parent, error), end; entry != end;
       entry.increment(error)) {
    const char initial = entry->path().filename().native()[0];
    if (initial >= '0' && initial <= '9') folders.push_back(entry->path());
  }
  return folders;
}

}  // namespace

activity activity_of(pid_t group) {
  if (access("/proc/self/stat", R_OK) != 0) {
    const auto now = std::chrono::steady_clock::now().time_since_epoch();
    return {std::chrono::duration<double>(now).count()};
  }
  activity total;
  for (const std::filesystem::path& folder : numbered_folders("/proc")) {
    const member one = read_member(folder);
    if (one.group != group) continue;
    total.processor_seconds += one.processor_seconds;
    for (const std::filesystem::path& thread : numbered_folders(folder / "task")) {
      total.wants_to_run |= read_member(thread).wants_to_run;
    }
  }
  return total;
}

#endif

}  // namespace timsort::os
