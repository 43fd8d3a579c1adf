// Reading a log of comparator calls.
#pragma once

#include <cstddef>
#include <vector>

#include "oracle/port/port.hpp"

namespace timsort::oracle {

using call_list = std::vector<call>;

// The questions that the calls ask: the lower place first, and no immediate repeats. Sound ports
// may swap a call's arguments, or ask twice.
call_list questions(const call_list& calls);

std::size_t distinct_questions(const call_list& calls);

std::size_t common_prefix(const call_list& one, const call_list& other);

// Whether the log's second half is one sequence, four times over or more.
bool ends_in_a_loop(const call_list& calls);

// The calls of the same sort of `length` elements, seen from the other end.
call_list from_the_other_end(call_list calls, std::size_t length);

}  // namespace timsort::oracle
