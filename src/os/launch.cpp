#include "os/launch.hpp"

#include <fmt/format.h>

namespace timsort::os {

start_error::start_error(const launch& plan, const std::string& reason)
    : runtime_error(fmt::format("cannot start '{}': {}{}{}", plan.command[0], reason,
                                plan.if_missing.empty() ? "" : "; ", plan.if_missing)) {}

}  // namespace timsort::os
