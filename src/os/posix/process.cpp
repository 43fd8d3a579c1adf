#include "os/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <random>
#include <sstream>

#include "os/interruption.hpp"
#include "os/posix/activity.hpp"
#include "os/posix/spawn.hpp"

namespace timsort::os {
namespace {

constexpr int poll_milliseconds = 50;
constexpr int polls_to_exit = 40;

// Kills its group. A process can leave the group, as `timeout` and daemons do, so first it kills
// those that inherited the mark $1, where /proc shows them. They may be forking meanwhile, hence
// the rounds.
constexpr const char* killing_script = R"(
  for round in 1 2 3 4 5 6 7 8; do
    marked=$(command -p grep -lsF "$1" /proc/[0-9]*/environ)
    [ -n "$marked" ] || break
    for file in $marked; do
      pid=${file#/proc/}
      kill -s KILL "${pid%/environ}"
    done
  done
  kill -s KILL 0)";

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

// Closes the file at its end.
std::string read_some(descriptor& file) {
  std::array<char, 65536> buffer;
  const ssize_t size = read(file.get(), buffer.data(), buffer.size());
  if (size == 0) file = descriptor();
  return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

// The child runs in the guardian's process group. If there is no guardian, the child leads the
// group, and only this program can kill it.
class grouped_process final : public process {
 public:
  explicit grouped_process(const launch& plan) : guardian_(killing_script, mark_) {
    std::vector<std::string> settings = plan.environment;
    settings.push_back(mark_);
    pipe_ends input = make_pipe();
    pipe_ends output = make_pipe();
    pipe_ends errors = make_pipe();
    const int error =
        spawn(child_, plan.command, {input.reader.get(), output.writer.get(), errors.writer.get()},
              guardian_.id(), settings);
    if (error != 0) throw start_error(plan, std::strerror(error));
    input_ = non_blocking(std::move(input.writer));
    input_reader_ = std::move(input.reader);
    output_ = non_blocking(std::move(output.reader));
    errors_ = non_blocking(std::move(errors.reader));
  }

  ~grouped_process() override { kill_group(); }

  void offer(std::string_view& input) override {
    const ssize_t written = write(input_.get(), input.data(), input.size());
    input.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }

  traffic exchange(std::string_view& input) override {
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

  [[nodiscard]] activity look() const override { return activity_of(group()); }

  departure finish() override {
    const bool exited = has_exited();
    const int status = kill_group();
    if (!exited) return {"closed its standard output"};
    if (WIFEXITED(status)) {
      return {fmt::format("exited with status {}", WEXITSTATUS(status)), WEXITSTATUS(status) == 0};
    }
    // macOS ends a signal's name with a colon and its number.
    const int number = WTERMSIG(status);
    const std::string name = strsignal(number);
    return {
        .words = fmt::format("was ended by signal {} ({})", number, name.substr(0, name.find(':'))),
        .was_fatal = true,
        .lacked_memory = number == SIGKILL};
  }

 private:
  [[nodiscard]] pid_t group() const { return guardian_.id() != 0 ? guardian_.id() : child_; }

  // macOS also tells of a child that was only stopped.
  [[nodiscard]] bool has_exited() const {
    siginfo_t info{};
    return waitid(P_PID, static_cast<id_t>(child_), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           (info.si_pid != 0 && info.si_code != CLD_STOPPED);
  }

  int kill_group() {
    if (child_ == 0) return 0;
    guardian_.release();
    kill(-group(), SIGKILL);  // The port may have killed or stopped the guardian.
    kill(child_, SIGKILL);    // It may have left the group.
    return reap(std::exchange(child_, 0));
  }

  std::string mark_ = new_mark();
  guardian guardian_;
  pid_t child_ = 0;
  descriptor input_;
  descriptor input_reader_;  // kept open, so that writing to a dead child raises no SIGPIPE
  descriptor output_;
  descriptor errors_;
};

}  // namespace

std::unique_ptr<process> start(const launch& plan) {
  return std::make_unique<grouped_process>(plan);
}

std::string find_program(const std::string& name) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path file = std::filesystem::path(folder) / name;
    if (access(file.c_str(), X_OK) == 0) return file;
  }
  return "";
}

}  // namespace timsort::os
