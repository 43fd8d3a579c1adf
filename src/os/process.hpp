// A child process with three pipes.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "os/launch.hpp"

namespace timsort::os {

// How a process ended.
struct departure {
  std::string words;  // as in "exited with status 1"
  bool succeeded = false;
  bool was_fatal = false;      // by a signal, or one of Windows's exceptions
  bool lacked_memory = false;  // in the way that the system ends a process when memory runs out
};

// Of a process and its descendants. A system that does not tell gives the time on a wall clock.
struct activity {
  double processor_seconds = 0;
  bool wants_to_run = false;  // it is running, or waiting for a processor or a disk
};

// Neither the child nor its descendants outlive this object, or this program, however that ends.
class process {
 public:
  struct traffic {
    std::string output;
    std::string errors;
    bool ended = false;  // no more output will come
  };

  process() = default;
  process(const process&) = delete;
  process& operator=(const process&) = delete;
  virtual ~process() = default;

  // Writes as much of `input` as can be written at once, and removes that.
  virtual void offer(std::string_view& input) = 0;

  // Offers `input`, and reads what is there. Waits a twentieth of a second at most. Throws
  // `interrupted` once an interruption has been noted.
  virtual traffic exchange(std::string_view& input) = 0;

  [[nodiscard]] virtual activity look() const = 0;

  // Kills whatever still runs, and says how the child had ended. Nothing may be called after it.
  virtual departure finish() = 0;
};

// Throws start_error if the command cannot be started.
std::unique_ptr<process> start(const launch& plan);

// The file that a command of this name would run. Empty if there is none.
std::string find_program(const std::string& name);

}  // namespace timsort::os
