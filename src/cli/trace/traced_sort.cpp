#include "cli/trace/traced_sort.hpp"

#include <fmt/format.h>

#include "cli/wording.hpp"

namespace timsort::cli {

traced_sort trace_sort(const key_list& keys, const std::string& dialect_name) {
  const auto compare = [&](handle x, handle y) { return keys.compare(x, y); };
  traced_sort sort{oracle::record_history(dialect_named(dialect_name), keys.size(), compare),
                   dialect_name};
  require_finished(sort.status);
  return sort;
}

std::string summary(const traced_sort& sort) {
  return fmt::format("{}: {}, {}, depth {}, {}", sort.dialect, counted(sort.length, "key"),
                     counted(sort.steps.size(), "run"), sort.depth,
                     counted(sort.comparisons, "comparison"));
}

}  // namespace timsort::cli
