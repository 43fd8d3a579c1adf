// A whole check of a port, and the replay of one case.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/cases/families.hpp"
#include "oracle/judge/ledger.hpp"
#include "oracle/judge/profile.hpp"
#include "oracle/selection.hpp"

namespace timsort::oracle {

struct check_options {
  std::uint64_t seed = 1;
  selection cases;
  std::size_t max_length = default_max_length;
  double fuzz_seconds = 0;
  std::optional<std::string> expect;
  // Told of the family in hand, and of the number of cases so far.
  std::function<void(std::string_view, std::size_t)> progress;
};

struct family_result {
  std::string name;
  std::size_t cases = 0;
  std::size_t skipped = 0;  // because of what had already been found
  std::set<kind> findings;
};

struct check_result {
  profile learned;
  std::vector<std::string> dialects;
  std::string nearest;  // empty if no dialect was tried
  std::vector<family_result> families;
  std::vector<reported_finding> findings;  // at most one of each kind

  [[nodiscard]] std::size_t cases() const;
  [[nodiscard]] std::size_t skipped() const;
};

// These throw std::runtime_error if the port cannot be judged.
check_result check_port(port& subject, const check_options& options);
check_result replay_case(port& subject, const sort_case& input);

// The full names of the cases that check_port would run.
std::vector<std::string> list_cases(port& subject, const check_options& options);

}  // namespace timsort::oracle
