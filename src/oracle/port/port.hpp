// A sort under judgement, and what comes back from it.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "oracle/cases/sort_case.hpp"

namespace timsort::oracle {

// How long a port may be silent.
enum class silence_limit : std::uint8_t {
  brief,  // never the ground for a finding
  usual,
  ample,  // tells a sort that is slow from one that is stuck
};

struct sort_limits {
  std::uint64_t calls = 0;  // the comparator stops the sort on the call after this many
  std::uint64_t keep = 0;   // how many calls are logged
  silence_limit silence = silence_limit::usual;
  bool as_text = false;  // the keys are sent in words, even if the adapter offers `binary`
};

enum class ending { returned, threw, died, hung };

// What an error or a death was, as far as the port's runtime says.
enum class error_cause {
  unknown,   // perhaps raised on purpose
  accident,  // an index out of bounds, a null, and the like
  memory,
};

struct outcome {
  ending how = ending::returned;
  error_cause cause = error_cause::unknown;
  std::string message;  // the error, or how the process ended and its last words
  std::vector<place> order;
  std::vector<place> nested;  // the result of the last sort that the comparator started
  std::uint64_t count = 0;
  call_list calls;
  std::uint64_t leaked = 0;  // bytes that a sort which returned had not freed
  bool in_threads =
      false;  // several called the comparator, so there is no log and the count is low

  // In place of the order, if the case does not list its keys.
  std::size_t size = 0;
  std::size_t first_wrong = 0;  // `size` if there is none

  // Whether the process was lost, and with it the order and the calls.
  [[nodiscard]] bool lost() const { return how == ending::died || how == ending::hung; }
};

// Each function throws std::runtime_error if the port cannot be reached at all.
class port {
 public:
  virtual ~port() = default;

  virtual port_features features() = 0;

  // Starts one sort, and ignores input.between and input.dialect. The case must live until
  // `receive` has returned, and meanwhile the caller may do other work.
  virtual void send(const sort_case& input, const sort_limits& limits) = 0;
  virtual outcome receive() = 0;

  outcome sort(const sort_case& input, const sort_limits& limits) {
    send(input, limits);
    return receive();
  }

  // Makes the next sort the first of a new process.
  virtual void restart() = 0;

  // A terse process dies sooner, and says less of why. A change may start a new process.
  virtual void set_terse(bool /*terse*/) {}

  // The processor time that the port's process has had so far.
  virtual double seconds_worked() = 0;
};

// Makes another instance of the port. It may be called from several threads at once.
using port_factory = std::function<std::unique_ptr<port>()>;

}  // namespace timsort::oracle
