#include "os/interruption.hpp"

#include <atomic>
#include <csignal>
#include <cstdio>

namespace timsort::os {
namespace {

std::atomic<int> noted_signal = 0;

void note_signal(int number) { noted_signal = number; }

}  // namespace

void catch_interruptions() {
  for (const int number : {SIGHUP, SIGINT, SIGTERM}) {
    if (std::signal(number, note_signal) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

void throw_if_interrupted() {
  if (noted_signal != 0) throw interrupted();
}

void end_if_interrupted() {
  if (noted_signal == 0) return;
  std::fflush(nullptr);
  std::signal(noted_signal, SIG_DFL);
  std::raise(noted_signal);
}

}  // namespace timsort::os
