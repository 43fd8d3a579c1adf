// A few tiny sorts, which show whether a call is the right one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "languages/host.hpp"
#include "oracle/port/adapter_port.hpp"

namespace timsort::languages {

struct trial_score {
  int sorted = 0;        // how many inputs came out in order, stable or not
  bool flawless = true;  // all did, and stably
  bool moved = false;    // some result was not its input
  bool emptied = false;  // some result was empty, though its input was not
  bool failed = false;   // some sort threw, crashed or hung
  bool lost = false;     // some sort crashed or hung
  bool compared = false;
  bool put_in_order = false;    // some input that was not in order came out so
  bool returned_first = false;  // the first sort, of a few shuffled elements, ended normally
  std::string first_flaw;       // in words
};

// One process of one call. Throws build_error if it does not start.
class trial {
 public:
  trial(const launch& plan, const port_call& call, double timeout_seconds);

  // Whether the port makes a call to the comparator.
  bool reaches_comparator();

  // For a call that gives it a three-way comparator: whether the port was written for a boolean.
  bool wants_a_boolean();

  trial_score score();

 private:
  outcome sort(const sort_case& input, std::uint64_t calls);

  adapter_port port_;
  port_call call_;
  std::optional<outcome> hang_;  // one is waited for, and stands for all later sorts
};

}  // namespace timsort::languages
