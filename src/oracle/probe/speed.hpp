// Finds out whether a port is too slow for long inputs. Comparisons cannot show that, if the time
// goes into copying or if no call is seen.
#pragma once

#include <cstddef>

#include "oracle/port/port.hpp"

namespace timsort::oracle {

// Whether the port's time grows with the square of the length, and so fast that the longest default
// case would take many seconds.
bool is_too_slow(port& subject, std::size_t max_length);

}  // namespace timsort::oracle
