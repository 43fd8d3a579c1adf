// A sort under judgement, and what comes back from it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "oracle/cases/sort_case.hpp"

namespace timsort::oracle {

// Names an element by where it stood in the input.
using place = std::int32_t;
inline constexpr place not_an_element = -1;

struct call {
  place first = 0;
  place second = 0;

  bool operator==(const call&) const = default;
};

struct sort_limits {
  std::uint64_t calls = 0;  // the comparator stops the sort on the call after this many
  std::uint64_t keep = 0;   // how many calls are logged
  bool impatient = false;   // give up on a silent port early; never the ground for a finding
};

enum class ending { returned, threw, died, hung };

struct outcome {
  ending how = ending::returned;
  std::string message;  // the error, or how the process ended and its last words
  std::vector<place> order;
  std::vector<place> nested;  // the result of the last sort that the comparator started
  std::uint64_t count = 0;
  std::vector<call> calls;

  // Whether the process was lost, and with it the order and the calls.
  [[nodiscard]] bool lost() const { return how == ending::died || how == ending::hung; }
};

// The optional parts of the protocol.
struct port_features {
  bool throws = false;
  bool ranges = false;

  bool operator==(const port_features&) const = default;
};

// Each function throws std::runtime_error if the port cannot be reached at all.
class port {
 public:
  virtual ~port() = default;

  virtual port_features features() = 0;

  // One sort. It ignores input.between and input.dialect.
  virtual outcome sort(const sort_case& input, const sort_limits& limits) = 0;

  // Makes the next sort the first of a new process.
  virtual void restart() = 0;
};

}  // namespace timsort::oracle
