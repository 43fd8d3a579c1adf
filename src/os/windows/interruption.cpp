#include "os/interruption.hpp"

#include <atomic>
#include <cstdlib>

#include "os/windows/basics.hpp"

namespace timsort::os {
namespace {

std::atomic<bool> was_interrupted = false;

BOOL WINAPI note_interruption(DWORD event) {
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) return FALSE;
  was_interrupted = true;
  return TRUE;
}

}  // namespace

void catch_interruptions() { SetConsoleCtrlHandler(note_interruption, TRUE); }

void throw_if_interrupted() {
  if (was_interrupted) throw interrupted();
}

void end_if_interrupted() {
  if (was_interrupted) std::exit(static_cast<int>(STATUS_CONTROL_C_EXIT));
}

}  // namespace timsort::os
