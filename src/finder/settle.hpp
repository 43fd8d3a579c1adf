// Makes a reading a complete call. A trial settles only its conventions, and confirms its guesses.
#pragma once

#include <cstdint>
#include <string>

#include "finder/ways.hpp"

namespace timsort::finder {

enum class standing : std::uint8_t {
  at_work,      // it compares or moves the elements, or leaves its comparator unused
  throws,       // on every input, before any of that
  idle,         // it returns without any of that
  peeks,        // it sorts our elements with no call of the comparator
  unconfirmed,  // a guess did not hold
  unbuilt,
};

struct settled {
  standing state = standing::unbuilt;
  call how = {};
  bool descending = false;
  bool is_by_text = false;  // it orders numbers as text, which is its own choice for a default
  std::string why = {};     // the error, if it is not at work
  std::string why_numbers = {};
  std::vector<std::string> left_alone = {};
};

// The call that a reading is before any trial: each convention is the likeliest.
call first_call(const reading& read, const request& port, const survey& seen,
                const call_syntax& syntax);

settled settle(const reading& read, const request& port, const survey& seen, host& language);

}  // namespace timsort::finder
