// Where to look for the cause of a wrong result. A step of the sort is named only if the port's
// calls show that it was in that step. Otherwise there is no advice.
#pragma once

#include <string>

#include "oracle/judge/judge.hpp"

namespace timsort::oracle {

// `sorted` is the plain sort of the keys that went wrong in this way.
std::string advice_on_result(kind what, const key_list& keys, const attempt& sorted,
                             const profile& learned);

}  // namespace timsort::oracle
