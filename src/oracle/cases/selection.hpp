// Which cases of a check are run.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace timsort::oracle {

// A case is named FAMILY/NAME. A glob selects it by matching that, or the family alone.
struct selection {
  std::vector<std::string> only;
  std::vector<std::string> skip;
  std::size_t shard = 1;  // from 1
  std::size_t shards = 1;
  bool short_only = false;  // a sample of each family, which is not the user's choice

  // False only if no case of the family matches `only`.
  [[nodiscard]] bool may_include(std::string_view family) const;

  // Takes FAMILY/NAME, or a family alone.
  [[nodiscard]] bool includes(const std::string& name) const;

  [[nodiscard]] bool is_partial() const { return !only.empty() || !skip.empty() || shards > 1; }

  // `index` counts the included cases, from 0.
  [[nodiscard]] bool in_shard(std::size_t index) const { return index % shards + 1 == shard; }
};

}  // namespace timsort::oracle
