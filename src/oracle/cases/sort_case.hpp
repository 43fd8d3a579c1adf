// One thing to ask of a port.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/model/types.hpp"

namespace timsort::oracle {

// The most elements that a case can have, and the longest script that the protocol carries.
inline constexpr std::size_t max_case_length = std::size_t{1} << 27;
inline constexpr std::size_t max_script_length = 65536;

// A longer case that is made from run lengths does not list its keys, and its calls are not logged.
inline constexpr std::size_t longest_listed_runs = std::size_t{1} << 17;

// How the comparator behaves. Calls are numbered from 1, and 0 means never.
struct comparator_plan {
  std::array<double, 3> answers{-1, 0, 1};  // for a key that is less, equal or greater
  std::string lies;  // one of "<=>." for each call, repeated; '.' is the truth
  std::size_t throw_at = 0;
  std::size_t nest_every = 0;  // on every such call, it first sorts another array

  bool operator==(const comparator_plan&) const = default;
};

// A dialect whose calls the port's are held against.
struct dialect_claim {
  std::string name;
  bool expected = false;  // a difference is then a fault, not a note

  bool operator==(const dialect_claim&) const = default;
};

// The optional parts of the protocol.
struct port_features {
  bool throws = false;
  bool ranges = false;
  bool wide = false;
  bool fractions = false;
  bool binary = false;
  bool runs = false;
  bool numbers = false;
  std::size_t longest = max_case_length;  // no longer array can be given to the port

  // No greeting offers these. They are taken for granted, until a test of the adapter says no.
  bool answers = true;  // its comparator returns LESS, EQUAL and GREATER
  bool lies = true;     // it follows the script's steps <, = and >
  bool nests = true;    // and its step n

  bool operator==(const port_features&) const = default;
};

struct sort_case {
  key_list keys;  // empty if there are too many to list: see length_of and keys_of
  run_list runs;  // if the keys were made from run lengths, to fill the run stack
  std::optional<index_range> range;
  comparator_plan comparator;
  std::vector<sort_case> between;  // if any, the keys are sorted before these and again after
  std::optional<dialect_claim> dialect;

  bool operator==(const sort_case&) const = default;
};

sort_case case_of(key_list keys);

// Throws std::invalid_argument if no input has such runs.
sort_case case_of_runs(run_list runs);

bool lists_keys(const sort_case& input);
std::size_t length_of(const sort_case& input);
key_list keys_of(const sort_case& input);

// The name of a feature that the case needs and the port lacks.
std::optional<std::string_view> missing_feature(const sort_case& input,
                                                const port_features& offered);

index_range range_of(const sort_case& input);

// Whether the comparator fails to be a strict weak order.
bool is_inconsistent(const sort_case& input);

// Whether this is one sort of a whole array, with an ordinary comparator.
bool is_plain(const sort_case& input);

}  // namespace timsort::oracle
