// One thing to ask of a port.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace timsort::oracle {

using key = std::int64_t;
using key_list = std::vector<key>;
using run_list = std::vector<std::uint64_t>;

// Stands for NaN: neither less nor greater than any key.
inline constexpr key nan_key = std::numeric_limits<key>::min();

// The most elements that a case can have, and the longest script that the protocol carries.
inline constexpr std::size_t max_case_length = std::size_t{1} << 27;
inline constexpr std::size_t max_script_length = 65536;

// How the comparator behaves. Calls are numbered from 1, and 0 means never.
struct comparator_plan {
  std::array<int, 3> answers{-1, 0, 1};  // for a key that is less, equal or greater
  std::string lies;                      // one of "<=>." for each call, repeated; '.' is the truth
  std::size_t throw_at = 0;
  std::size_t nest_every = 0;  // on every such call, it first sorts another array

  bool operator==(const comparator_plan&) const = default;
};

struct index_range {
  std::size_t lo = 0;
  std::size_t hi = 0;

  bool operator==(const index_range&) const = default;
};

// A dialect whose calls the port's are held against.
struct dialect_claim {
  std::string name;
  bool expected = false;  // a difference is then a fault, not a note

  bool operator==(const dialect_claim&) const = default;
};

struct sort_case {
  key_list keys;
  run_list runs;  // if the keys were made from run lengths, to fill the run stack
  std::optional<index_range> range;
  comparator_plan comparator;
  std::vector<sort_case> between;  // if any, the keys are sorted before these and again after
  std::optional<dialect_claim> dialect;

  bool operator==(const sort_case&) const = default;
};

sort_case case_of(key_list keys);
sort_case case_of_runs(run_list runs);

index_range range_of(const sort_case& input);

// Whether the comparator fails to be a strict weak order.
bool is_inconsistent(const sort_case& input);

// Whether this is one sort of a whole array, with an ordinary comparator.
bool is_plain(const sort_case& input);

}  // namespace timsort::oracle
