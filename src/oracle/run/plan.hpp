// The cases of a check, and which process gets each.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "oracle/cases/families.hpp"
#include "oracle/cases/selection.hpp"

namespace timsort::oracle {

struct planned_case {
  const family* group = nullptr;
  std::string name;  // FAMILY/NAME
  sort_case input;
};

// The selected cases that the port can take, in order. Throws std::invalid_argument if a glob of
// `--only` names no family or case.
std::vector<planned_case> plan_cases(const port_traits& target, const selection& chosen,
                                     std::uint64_t seed, std::size_t jobs);

// A longer case takes so much memory that no two are run at once.
inline constexpr std::size_t longest_case_in_company = std::size_t{1} << 22;

// Splits the cases' indices into lanes, each for a process of its own. What a port leaves from one
// sort to the next can change its calls, so the lanes depend on the work alone, not on the number of
// jobs.
std::vector<std::vector<std::size_t>> deal_lanes(const std::vector<planned_case>& cases,
                                                 bool finds_runs);

std::vector<std::vector<std::size_t>> one_lane(const std::vector<planned_case>& cases);

}  // namespace timsort::oracle
