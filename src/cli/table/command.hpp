// timsort table
#pragma once

#include <string>
#include <string_view>

#include "cli/commands.hpp"

namespace timsort::cli {

// The dialect whose counts were published.
inline constexpr std::string_view table_dialect = "cpython-2002";

struct table_request {
  std::string dialect;
  bool json = false;
};

exit_status run_table(const table_request& request);

}  // namespace timsort::cli
