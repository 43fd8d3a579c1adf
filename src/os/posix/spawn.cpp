#include "os/posix/spawn.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <string_view>
#include <system_error>

extern char** environ;

namespace timsort::os {
namespace {

// Until a new pipe is marked, a process that another thread started would inherit it. macOS has
// no pipe2, which makes and marks at once.
std::mutex inheritance;

}  // namespace

descriptor::~descriptor() {
  if (number_ >= 0) close(number_);
}

void fail(const std::string& what) {
  throw std::system_error(errno, std::generic_category(), what);
}

pipe_ends make_pipe() {
  const std::scoped_lock lock(inheritance);
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) fail("cannot make a pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {descriptor(ends[0]), descriptor(ends[1])};
}

int spawn(pid_t& pid, std::vector<std::string> command, const std::array<int, 3>& streams,
          pid_t group, std::vector<std::string> settings) {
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
  const std::scoped_lock lock(inheritance);
  const int error =
      posix_spawnp(&pid, arguments[0], &actions, &attributes, arguments.data(), environment.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) pid = 0;
  // Under qemu-user, posix_spawnp returns before the child has made its group.
  if (error == 0) setpgid(pid, group);
  return error;
}

int reap(pid_t pid) {
  int status = 0;
  while (pid != 0 && waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

guardian::guardian(const std::string& script, const std::string& argument) {
  pipe_ends lifeline = make_pipe();
  // Its output goes to the wrong end of a pipe, and so nowhere.
  const int listening = lifeline.reader.get();
  const std::string patient = "trap '' HUP INT TERM; read -r line\n" + script;
  errno = spawn(id_, {"/bin/sh", "-c", patient, "timsort-guardian", argument},
                {listening, listening, listening}, 0);
  if (errno != 0 && errno != ENOENT) fail("cannot start /bin/sh");
  lifeline_ = std::move(lifeline.writer);
}

guardian::~guardian() {
  if (id_ != 0) kill(id_, SIGKILL);
  reap(id_);
}

void guardian::release() {
  lifeline_ = descriptor();
  siginfo_t info{};
  while (id_ != 0 &&
         waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WSTOPPED | WNOWAIT) != 0 &&
         errno == EINTR) {
  }
}

}  // namespace timsort::os
