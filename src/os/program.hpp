// This program, as the system runs it.
#pragma once

#include <span>
#include <string>

namespace timsort::os {

// To be called first. From then on every string is UTF-8, and no stream or file changes line ends.
// It does not return if this process was started only to keep a temporary folder.
void begin_program(std::span<char*> arguments);

// A command that starts this program again.
std::string own_path();

bool errors_go_to_a_terminal();

// A check frees a log of calls for each case. If that went back to the system, the next case would
// pay to fault it in again.
void keep_freed_memory();

}  // namespace timsort::os
