// Saves a witness.
#pragma once

#include <optional>
#include <string>

#include "audit/deepest.hpp"

namespace timsort::cli {

// `form` is "keys" or "case". Without it, a .json file or a very long witness gets a case, and any
// other gets keys. Says on standard error what it wrote.
void emit_witness(const audit::witness& example, const std::string& path,
                  const std::optional<std::string>& form);

}  // namespace timsort::cli
