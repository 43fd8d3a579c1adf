// Starts processes: any command, and the small shells that clean up after this program.
#pragma once

#include <sys/types.h>

#include <array>
#include <string>
#include <utility>
#include <vector>

namespace timsort::os {

// An open file descriptor.
class descriptor {
 public:
  explicit descriptor(int number = -1) : number_(number) {}
  descriptor(descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  descriptor& operator=(descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~descriptor();

  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

struct pipe_ends {
  descriptor reader;
  descriptor writer;
};

// Throws std::system_error, for errno.
[[noreturn]] void fail(const std::string& what);

// No process inherits it, but as a standard stream.
pipe_ends make_pipe();

// Returns 0 or an error number. A group of 0 makes a new one. Settings join the environment.
int spawn(pid_t& pid, std::vector<std::string> command, const std::array<int, 3>& streams,
          pid_t group, std::vector<std::string> settings = {});

// Waits for a child, unless it is 0, and returns its status.
int reap(pid_t pid);

// A shell that leads a new process group. It runs its script as soon as it is released, or this
// program is gone, even by SIGKILL. On a system with no shell there is none, and its id is 0.
class guardian {
 public:
  guardian(const std::string& script, const std::string& argument);
  guardian(const guardian&) = delete;
  guardian& operator=(const guardian&) = delete;
  ~guardian();

  [[nodiscard]] pid_t id() const { return id_; }

  // Waits until it has ended, or been stopped. Its id is not used again while this object lives.
  void release();

 private:
  pid_t id_ = 0;
  descriptor lifeline_;
};

}  // namespace timsort::os
