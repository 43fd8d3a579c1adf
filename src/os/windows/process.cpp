#include "os/process.hpp"

#include <fmt/format.h>

#include <map>
#include <vector>

#include "os/interruption.hpp"
#include "os/windows/activity.hpp"
#include "os/windows/pipe.hpp"
#include "os/windows/spawn.hpp"

namespace timsort::os {
namespace {

constexpr DWORD wait_milliseconds = 50;
constexpr DWORD milliseconds_to_exit = 2000;

// Windows ends the members of a job when its last handle is closed, as it is however we end.
handle new_job() {
  handle job(CreateJobObjectW(nullptr, nullptr));
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  // The second keeps a crash from opening a dialog.
  limits.BasicLimitInformation.LimitFlags =
      JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
  if (!job || SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits,
                                      sizeof limits) == FALSE) {
    fail("cannot make a job");
  }
  return job;
}

// A process that an exception ends has that exception's code as its status.
departure departure_for(DWORD status) {
  constexpr DWORD no_memory = 0xC0000017;
  static const std::map<DWORD, const char*> names = {{0x80000003, "breakpoint"},
                                                     {0xC0000005, "access violation"},
                                                     {no_memory, "out of memory"},
                                                     {0xC000001D, "illegal instruction"},
                                                     {0xC0000094, "division by zero"},
                                                     {0xC00000FD, "call stack overflow"},
                                                     {0xC0000135, "a DLL is missing"},
                                                     {0xC0000374, "heap corruption"},
                                                     {0xC0000409, "abort, or a buffer overrun"}};
  const auto named = names.find(status);
  if (named == names.end() && status >> 16 != 0xC000) {
    return {fmt::format("exited with status {}", static_cast<int>(status)), status == 0};
  }
  const std::string name = named == names.end() ? "" : fmt::format(" ({})", named->second);
  return {.words = fmt::format("was ended by exception 0x{:08X}{}", status, name),
          .was_fatal = true,
          .lacked_memory = status == no_memory};
}

class process_in_job final : public process {
 public:
  explicit process_in_job(const launch& plan) {
    const handle input = input_.childs_end();
    const handle output = output_.childs_end();
    const handle errors = errors_.childs_end();
    child_ = spawn(plan, {input.get(), output.get(), errors.get()}, job_.get());
  }

  ~process_in_job() override { kill_job(); }

  void offer(std::string_view& input) override { input_.write_some(input); }

  traffic exchange(std::string_view& input) override {
    offer(input);
    output_.begin_read();
    errors_.begin_read();
    std::vector<HANDLE> events = {output_.event()};
    if (!errors_.is_broken()) events.push_back(errors_.event());
    if (!input.empty() && !input_.is_broken()) events.push_back(input_.event());
    // A process that the child started may hold the pipes open after it has gone.
    const bool had_exited = exits_within(0);
    const bool gone = !output_.is_broken() &&
                      WaitForMultipleObjects(static_cast<DWORD>(events.size()), events.data(),
                                             FALSE, wait_milliseconds) == WAIT_TIMEOUT &&
                      had_exited;
    traffic result;
    result.output = output_.read_some();
    result.ended = output_.is_broken() || (gone && result.output.empty());
    if (result.ended && exits_within(milliseconds_to_exit) && !errors_.is_broken()) {
      WaitForSingleObject(errors_.event(), wait_milliseconds);
    }
    result.errors = errors_.read_some();
    // Last, since Ctrl-Break ends the child too, and that is no crash.
    throw_if_interrupted();
    return result;
  }

  [[nodiscard]] activity look() const override { return activity_of(job_.get()); }

  departure finish() override {
    DWORD status = 0;
    const bool exited = exits_within(0) && GetExitCodeProcess(child_.get(), &status) != FALSE;
    kill_job();
    return exited ? departure_for(status) : departure{"closed its standard output"};
  }

 private:
  [[nodiscard]] bool exits_within(DWORD milliseconds) const {
    return WaitForSingleObject(child_.get(), milliseconds) == WAIT_OBJECT_0;
  }

  // Its files cannot be removed until it has gone.
  void kill_job() {
    TerminateJobObject(job_.get(), 1);
    WaitForSingleObject(child_.get(), milliseconds_to_exit);
  }

  child_pipe input_{child_pipe::direction::to_child};
  child_pipe output_{child_pipe::direction::from_child};
  child_pipe errors_{child_pipe::direction::from_child};
  handle job_ = new_job();
  handle child_;
};

}  // namespace

std::unique_ptr<process> start(const launch& plan) {
  return std::make_unique<process_in_job>(plan);
}

}  // namespace timsort::os
