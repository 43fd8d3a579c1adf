#include "os/windows/activity.hpp"

#include <winternl.h>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

namespace timsort::os {
namespace {

constexpr double seconds_per_tick = 1e-7;
constexpr NTSTATUS too_little_room = static_cast<NTSTATUS>(0xC0000004);

// JOBOBJECT_BASIC_PROCESS_ID_LIST, with room.
struct member_list {
  DWORD assigned = 0;
  DWORD listed = 0;
  std::array<ULONG_PTR, 1024> ids{};
};

// Ready, running, next to run, waiting for its stack to be read, or about to be ready.
bool wants_to_run(const SYSTEM_THREADS& thread) {
  constexpr std::array<int, 5> states = {1, 2, 3, 6, 7};
  return std::ranges::count(states, static_cast<int>(thread.State)) != 0;
}

// Each process's entry is followed by those of its threads. Empty if Windows does not tell.
std::vector<char> all_processes() {
  for (ULONG size = 1 << 19; true; size *= 2) {
    std::vector<char> table(size);
    const NTSTATUS status =
        NtQuerySystemInformation(SystemProcessInformation, table.data(), size, nullptr);
    if (status != too_little_room) return NT_SUCCESS(status) ? table : std::vector<char>();
  }
}

}  // namespace

activity activity_of(HANDLE job) {
  member_list members;
  QueryInformationJobObject(job, JobObjectBasicProcessIdList, &members, sizeof members, nullptr);
  const std::span ids(members.ids.data(), members.listed);
  activity total;
  LONGLONG ticks = 0;
  const std::vector<char> table = all_processes();
  for (std::size_t at = 0; at < table.size();) {
    const auto* entry = reinterpret_cast<const SYSTEM_PROCESS_INFORMATION*>(&table[at]);
    if (std::ranges::count(ids, reinterpret_cast<ULONG_PTR>(entry->UniqueProcessId)) != 0) {
      const std::span threads(reinterpret_cast<const SYSTEM_THREADS*>(entry + 1),
                              entry->NumberOfThreads);
      total.wants_to_run |= std::ranges::any_of(threads, wants_to_run);
      ticks += entry->UserTime.QuadPart + entry->KernelTime.QuadPart;
    }
    at = entry->NextEntryOffset == 0 ? table.size() : at + entry->NextEntryOffset;
  }
  // The job's own account also has the members that have ended. Wine keeps none.
  JOBOBJECT_BASIC_ACCOUNTING_INFORMATION account{};
  QueryInformationJobObject(job, JobObjectBasicAccountingInformation, &account, sizeof account,
                            nullptr);
  ticks = std::max(ticks, account.TotalUserTime.QuadPart + account.TotalKernelTime.QuadPart);
  total.processor_seconds = static_cast<double>(ticks) * seconds_per_tick;
  return total;
}

}  // namespace timsort::os
