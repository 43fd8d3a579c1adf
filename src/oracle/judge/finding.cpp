#include "oracle/judge/finding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace timsort::oracle {

kind kind_named(std::string_view name) {
  const auto* const found = std::find(kind_names.begin(), kind_names.end(), name);
  if (found == kind_names.end()) {
    throw std::invalid_argument(
        fmt::format("unknown kind '{}'; the kinds are {}", name, fmt::join(kind_names, ", ")));
  }
  return static_cast<kind>(found - kind_names.begin());
}

bool finding::is_fault() const {
  if (what == kind::drift) return input.dialect && input.dialect->expected;
  return what != kind::throw_loses_elements && what != kind::bad_comparator;
}

std::string finding::message() const {
  return advice.empty() ? evidence : evidence + '\n' + advice;
}

}  // namespace timsort::oracle
