// Whether a port made use of long natural runs.
#pragma once

#include "oracle/model/types.hpp"

namespace timsort::oracle {

enum class run_use : std::uint8_t {
  used,       // or the keys are not one or two long runs
  cut_short,  // the scan left a few elements of the one run to be searched for, or merged in
  missed,
};

run_use use_of_runs(const key_list& keys, const call_list& calls);

// Whether the keys are one long run that descends strictly.
bool is_a_long_descent(const key_list& keys);

// How many times over the neighbours in that part of the input were compared. To ask the same
// question twice in a row counts once.
double passes_over(index_range part, const call_list& calls);

// Passes that differ by less than this may be the same but for a few elements.
inline constexpr double most_of_a_pass = 0.5;

}  // namespace timsort::oracle
