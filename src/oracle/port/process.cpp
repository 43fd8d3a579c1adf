#include "oracle/port/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <mutex>
#include <random>
#include <system_error>

#include "oracle/port/interruption.hpp"

extern char** environ;

namespace timsort::oracle {
namespace {

constexpr int poll_milliseconds = 50;
constexpr int polls_to_exit = 40;

// Waits for the end of its input, removes the folder $1, and kills its group. A process can leave
// the group, as `timeout` and daemons do, so first it kills those that inherited the mark $2. They
// may be forking meanwhile, hence the rounds.
constexpr const char* guardian_script = R"(
  trap '' HUP INT TERM
  read -r line
  [ -z "$1" ] || command -p rm -rf -- "$1"
  for round in 1 2 3 4 5 6 7 8; do
    marked=$(command -p grep -lsF "$2" /proc/[0-9]*/environ)
    [ -n "$marked" ] || break
    for file in $marked; do
      pid=${file#/proc/}
      kill -s KILL "${pid%/environ}"
    done
  done
  kill -s KILL 0)";

// Until it has ended, or been stopped. It is left unreaped, so that its number stays our group's.
void await_guardian(pid_t guardian) {
  siginfo_t info{};
  while (waitid(P_PID, static_cast<id_t>(guardian), &info, WEXITED | WSTOPPED | WNOWAIT) != 0 &&
         errno == EINTR) {
  }
}

[[noreturn]] void fail(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

struct pipe_ends {
  descriptor reader;
  descriptor writer;
};

pipe_ends make_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail("cannot make a pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {descriptor(ends[0]), descriptor(ends[1])};
}

descriptor non_blocking(descriptor file) {
  fcntl(file.get(), F_SETFL, O_NONBLOCK);
#ifdef F_SETPIPE_SZ
  // Most requests and replies then fit, so neither side waits for the other. A refusal does no harm.
  fcntl(file.get(), F_SETPIPE_SZ, 1 << 18);
#endif
  return file;
}

// An environment entry that no other process has.
std::string new_mark() {
  std::random_device random;
  return fmt::format("TIMSORT_RUN_{:08X}{:08X}=1", random(), random());
}

// Returns 0 or an error number. A group of 0 makes a new one. Settings join the environment.
int spawn(pid_t& pid, std::vector<std::string> command, const std::array<int, 3>& streams,
          pid_t group, std::vector<std::string> settings = {}) {
  std::vector<char*> environment;
  for (char** entry = environ; *entry != nullptr; entry++) environment.push_back(*entry);
  for (std::string& setting : settings) {
    const std::string name = setting.substr(0, setting.find('=') + 1);
    std::erase_if(environment, [&](std::string_view old) { return old.starts_with(name); });
    environment.push_back(setting.data());
  }
  environment.push_back(nullptr);
  std::vector<char*> arguments(command.size() + 1);
  std::transform(command.begin(), command.end(), arguments.begin(),
                 [](std::string& argument) { return argument.data(); });
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; stream++) {
    posix_spawn_file_actions_adddup2(&actions, streams[static_cast<std::size_t>(stream)], stream);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  posix_spawnattr_setpgroup(&attributes, group);
  const int error =
      posix_spawnp(&pid, arguments[0], &actions, &attributes, arguments.data(), environment.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) pid = 0;
  return error;
}

// Closes the file at its end.
std::string read_some(descriptor& file) {
  std::array<char, 65536> buffer;
  const ssize_t size = read(file.get(), buffer.data(), buffer.size());
  if (size == 0) file = descriptor();
  return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

int reap(pid_t pid) {
  int status = 0;
  while (pid != 0 && waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

}  // namespace

descriptor::~descriptor() {
  if (number_ >= 0) close(number_);
}

process::process(const launch& plan) {
  try {
    start(plan);
  } catch (...) {
    kill_group();
    throw;
  }
}

process::~process() { kill_group(); }

void process::start(const launch& plan) {
  std::vector<std::string> command = plan.command;
  if (plan.script != nullptr) {
    const char* temporary = std::getenv("TMPDIR");
    const std::string parent = temporary != nullptr && *temporary != '\0' ? temporary : "/tmp";
    std::string folder = std::filesystem::absolute(parent) / "timsort-XXXXXX";
    if (mkdtemp(folder.data()) == nullptr) fail("cannot make a temporary folder in " + parent);
    folder_ = folder;
    const std::string path = fmt::format("{}/{}", folder_, plan.script->file_name);
    if (!(std::ofstream(path) << plan.script->text).flush()) fail("cannot write " + path);
    *std::find(command.begin() + 1, command.end(), plan.script->file_name) = path;
  }

  // Until a new pipe is marked, a process that another thread started would inherit it.
  static std::mutex starting;
  const std::scoped_lock one_at_a_time(starting);
  const std::string mark = new_mark();
  pipe_ends lifeline = make_pipe();
  // Its output goes to the wrong end of a pipe, and so nowhere.
  const int listening = lifeline.reader.get();
  errno = spawn(guardian_, {"/bin/sh", "-c", guardian_script, "timsort-guardian", folder_, mark},
                {listening, listening, listening}, 0);
  if (errno != 0 && errno != ENOENT) fail("cannot start /bin/sh");
  lifeline_ = std::move(lifeline.writer);

  std::vector<std::string> settings = plan.environment;
  settings.push_back(mark);
  pipe_ends input = make_pipe();
  pipe_ends output = make_pipe();
  pipe_ends errors = make_pipe();
  const int error =
      spawn(child_, command, {input.reader.get(), output.writer.get(), errors.writer.get()},
            guardian_, settings);
  if (error != 0) {
    throw std::runtime_error(fmt::format("cannot start '{}': {}{}{}", command[0],
                                         std::strerror(error), plan.if_missing.empty() ? "" : "; ",
                                         plan.if_missing));
  }
  input_ = non_blocking(std::move(input.writer));
  input_reader_ = std::move(input.reader);
  output_ = non_blocking(std::move(output.reader));
  errors_ = non_blocking(std::move(errors.reader));
}

void process::offer(std::string_view& input) {
  const ssize_t written = write(input_.get(), input.data(), input.size());
  input.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
}

process::traffic process::exchange(std::string_view& input) {
  std::array<pollfd, 3> files = {{{input.empty() ? -1 : input_.get(), POLLOUT, 0},
                                  {output_.get(), POLLIN, 0},
                                  {errors_.get(), POLLIN, 0}}};
  const bool quiet = poll(files.data(), files.size(), poll_milliseconds) == 0;
  throw_if_interrupted();
  // A process that the child started may hold the pipes open after it has gone.
  const bool gone = quiet && has_exited();
  traffic result;
  if (files[0].revents != 0) offer(input);
  if (files[1].revents != 0 || gone) result.output = read_some(output_);
  result.ended = output_.get() < 0 || (gone && result.output.empty());
  if (result.ended) {
    for (int i = 0; i < polls_to_exit && !has_exited(); i++) poll(nullptr, 0, i);
  }
  if (files[2].revents != 0 || result.ended) result.errors = read_some(errors_);
  return result;
}

bool process::has_exited() const {
  siginfo_t info{};
  return waitid(P_PID, static_cast<id_t>(child_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

std::string process::finish() {
  const bool exited = has_exited();
  const int status = kill_group();
  fatal_signal_ = exited && WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (!exited) return "closed its standard output";
  if (WIFEXITED(status)) return fmt::format("exited with status {}", WEXITSTATUS(status));
  return fmt::format("was ended by signal {} ({})", fatal_signal_, strsignal(fatal_signal_));
}

int process::kill_group() {
  lifeline_ = descriptor();
  if (guardian_ != 0) await_guardian(guardian_);

  // The port may have killed or stopped the guardian.
  std::error_code ignored;
  if (!folder_.empty()) std::filesystem::remove_all(folder_, ignored);
  if (group() != 0) kill(-group(), SIGKILL);
  if (child_ != 0) kill(child_, SIGKILL);  // It may have left the group.
  reap(std::exchange(guardian_, 0));
  return reap(std::exchange(child_, 0));
}

}  // namespace timsort::oracle
