#include "cli/check/progress.hpp"

#include <cstdio>
#include <utility>

#include "oracle/text.hpp"
#include "os/program.hpp"

namespace timsort::cli {
namespace {

constexpr std::chrono::milliseconds refresh_interval(100);
constexpr int progress_width = 48;

}  // namespace

progress_line::progress_line() : enabled_(os::errors_go_to_a_terminal()) {}

progress_line::~progress_line() {
  if (!stage_.empty()) std::fprintf(stderr, "\r%*s\r", progress_width, "");
}

void progress_line::show(const oracle::progress_step& step) {
  cases_ += step.begins_case ? 1 : 0;
  if (enabled_ && step.found_fault && !std::exchange(has_told_of_fault_, true)) {
    std::fprintf(stderr, "\r%-*s\n", progress_width, "There is a fault. The report will follow.");
    stage_.clear();
  }
  const auto now = std::chrono::steady_clock::now();
  if (!enabled_ || (step.stage == stage_ && now - shown_at_ < refresh_interval)) return;
  stage_ = step.stage;
  shown_at_ = now;
  const std::string line = "checking: " + stage_ + ", " + oracle::counted(cases_, "case");
  std::fprintf(stderr, "\r%-*s", progress_width, line.c_str());
}

}  // namespace timsort::cli
