// The likely cause of a wrong result, from what the input makes a timsort do.
#pragma once

#include <string>

#include "oracle/judge/finding.hpp"
#include "oracle/judge/profile.hpp"

namespace timsort::oracle {

std::string advice_on_result(kind what, const key_list& keys, const profile& learned);

// The dialect that has as many as are known of the port's knobs.
dialect dialect_like(const profile& learned);

}  // namespace timsort::oracle
