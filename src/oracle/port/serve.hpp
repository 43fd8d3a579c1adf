// The kernel as an adapter, so that a dialect is judged like any other port.
#pragma once

#include <iosfwd>
#include <timsort/options.hpp>

namespace timsort::oracle {

// Speaks spec/protocol.md until `requests` ends. Throws std::invalid_argument on a bad request.
void serve_dialect(const dialect& which, std::istream& requests, std::ostream& replies);

}  // namespace timsort::oracle
