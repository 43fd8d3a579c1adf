// A child process with three pipes, which cannot outlive this one.
#pragma once

#include <sys/types.h>

#include <string>
#include <string_view>
#include <utility>

#include "oracle/port/launch.hpp"

namespace timsort::oracle {

inline constexpr std::string_view ended_by_signal = "was ended by signal";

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

// The child runs in a process group of its own, led by a small shell that kills the child and its
// descendants as soon as this process is gone, even by SIGKILL.
class process {
 public:
  struct traffic {
    std::string output;
    std::string errors;
    bool ended = false;  // no more output will come
  };

  // Throws std::runtime_error if the command cannot be started.
  explicit process(const launch& plan);
  process(const process&) = delete;
  process& operator=(const process&) = delete;
  ~process();

  // Writes some of `input`, removing it, and reads what is there. Waits a twentieth of a second
  // at most.
  traffic exchange(std::string_view& input);

  // Kills the group, and says how the child had ended, as in "exited with status 1".
  std::string finish();

  [[nodiscard]] pid_t group() const { return guardian_; }

  // Where the script was written, or empty.
  [[nodiscard]] const std::string& folder() const { return folder_; }

 private:
  void start(const launch& plan);
  [[nodiscard]] bool has_exited() const;
  int kill_group();

  std::string folder_;
  pid_t guardian_ = 0;
  pid_t child_ = 0;
  descriptor lifeline_;
  descriptor input_;
  descriptor input_reader_;  // kept open, so that writing to a dead child raises no SIGPIPE
  descriptor output_;
  descriptor errors_;
};

}  // namespace timsort::oracle
