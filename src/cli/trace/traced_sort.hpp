// A sort of a key file in a named dialect.
#pragma once

#include <string>

#include "cli/files/key_file.hpp"
#include "oracle/model/history.hpp"

namespace timsort::cli {

using oracle::merge_event;
using oracle::run_event;
using oracle::step;

struct traced_sort : oracle::history {
  std::string dialect;
};

traced_sort trace_sort(const key_list& keys, const std::string& dialect_name);

// "cpython-2.7: 512 keys, 6 runs, depth 5, 735 comparisons".
std::string summary(const traced_sort& sort);

}  // namespace timsort::cli
