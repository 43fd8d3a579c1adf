// Ctrl-C and its like, turned into an exception so that a check can report what it has found.
#pragma once

#include <stdexcept>

namespace timsort::os {

class interrupted : public std::runtime_error {
 public:
  interrupted() : std::runtime_error("the check was interrupted") {}
};

// From now on these are only noted: SIGHUP, SIGINT and SIGTERM; on Windows, Ctrl-C and Ctrl-Break.
void catch_interruptions();

void throw_if_interrupted();

// If one was noted, flushes the output and ends the program as that would have.
void end_if_interrupted();

}  // namespace timsort::os
