// One line of progress on standard error, if that is a terminal.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <string_view>

namespace timsort::cli {

class progress_line {
 public:
  progress_line();
  progress_line(const progress_line&) = delete;
  progress_line& operator=(const progress_line&) = delete;
  ~progress_line();

  void show(std::string_view stage, std::size_t cases);

 private:
  bool enabled_;
  std::string stage_;
  std::chrono::steady_clock::time_point shown_at_;
};

}  // namespace timsort::cli
