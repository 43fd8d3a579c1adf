// Tells separators between numbers from the marks inside one, as in 1,234 or 3,14 or 1 234.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace timsort::cli {

// Follows a list's use of commas and spaces. A mark counts as a separator once the list has used
// it in a way that no single number could.
class grouping_watch {
 public:
  // A line that holds numbers, with no blanks at its ends.
  void see_line(std::string_view line);

  // A stretch of a line that has no blanks or semicolons, and no commas at its ends.
  void see_cluster(std::string_view cluster);

  // Throws input_error if the list, whose whole text this is, has left a mark in doubt.
  void require_no_doubt(std::string_view text) const;

 private:
  struct mark {
    std::optional<std::string_view> first_doubt;
    bool separates = false;
  };

  mark comma_;
  mark space_;
  std::size_t lines_ = 0;
  std::size_t clusters_ = 0;
};

}  // namespace timsort::cli
