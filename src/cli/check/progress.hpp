// One line of progress on standard error, if that is a terminal.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "oracle/check.hpp"

namespace timsort::cli {

class progress_line {
 public:
  progress_line();
  progress_line(const progress_line&) = delete;
  progress_line& operator=(const progress_line&) = delete;
  ~progress_line();

  void show(const oracle::progress_step& step);

 private:
  bool enabled_;
  bool has_told_of_fault_ = false;
  std::string stage_;
  std::size_t cases_ = 0;
  std::chrono::steady_clock::time_point shown_at_;
};

}  // namespace timsort::cli
