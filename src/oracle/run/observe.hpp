// Runs one case on a port.
#pragma once

#include "oracle/judge/judge.hpp"

namespace timsort::oracle {

struct patience {
  silence_limit silence = silence_limit::usual;
  bool with_waste = true;   // let a sort that has shown its waste go on, to see its result
  bool with_leaks = false;  // repeat a sort that seems to leak. Without this no leak is seen
};

// Starts the case's first sort. The case must live until `finish_case`.
sort_limits start_case(port& subject, const sort_case& input, const profile& learned,
                       patience given = {});

// A sort is first allowed several times its due cost. If it needs more and is not plainly in a
// loop, it is run again with as many calls as can be afforded. Throws std::runtime_error if the
// port sorts without its comparator.
observation finish_case(port& subject, const sort_case& input, const profile& learned,
                        const sort_limits& limits, patience given = {});

// Both.
observation observe(port& subject, const sort_case& input, const profile& learned,
                    patience given = {});

}  // namespace timsort::oracle
