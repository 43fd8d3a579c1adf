// What a port's runtime prints when things go wrong. This is the only place that reads such text.
#pragma once

#include <string>
#include <string_view>

#include "oracle/port/port.hpp"
#include "os/launch.hpp"

namespace timsort::oracle {

error_cause cause_of(std::string_view message);

// Whether an adapter's error says that the port compared two elements with their own operators.
bool blames_operators(std::string_view message);

// Whether it says that the port used a name that is not defined.
bool blames_a_name(std::string_view message);

// Whether it says that the port moved an iterator before the first element, or beyond the end.
bool blames_iterator(std::string_view message);

// Keeps the start and the end of what a process prints, in bounded memory.
class last_words {
 public:
  void hear(std::string_view words);

  // A few lines, each after "  | ", or nothing. They leave out what would differ from one run to
  // the next: addresses, process numbers, and the names of its temporary folders.
  [[nodiscard]] std::string quoted(const os::launch& speaker) const;

 private:
  std::string start_;
  std::string end_;
};

}  // namespace timsort::oracle
