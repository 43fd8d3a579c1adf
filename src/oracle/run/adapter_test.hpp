// Tests a user's adapter with a few tiny requests, before its port is judged.
//
// The port may be faulty in any way. So nothing is concluded from a sort that goes wrong, unless the
// same keys go right when they are only spelt differently. All other evidence is a sort that went
// right where no port could have, had the adapter done as it was asked.
#pragma once

#include <string_view>
#include <vector>

#include "oracle/port/port.hpp"

namespace timsort::oracle {

// The adapter's features, less what it ignores of a request. Throws std::runtime_error, which quotes
// the request, if it lacks a feature that it offers.
port_features test_adapter(port& subject, bool with_ranges);

// As spec/protocol.md names them.
std::vector<std::string_view> ignored_parts(const port_features& tested);

}  // namespace timsort::oracle
