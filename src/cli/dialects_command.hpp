// timsort dialects
#pragma once

#include "cli/commands.hpp"

namespace timsort::cli {

exit_status list_dialects(bool json);

}  // namespace timsort::cli
