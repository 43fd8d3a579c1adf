// The shape of a stack at rest under the three-run rule. The words are those of
// spec/stack-depth.md: an entry is plain or grown, it has a seed, and entries come in groups.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "audit/policy.hpp"

namespace timsort::audit::three_run {

struct tower;
using tower_ptr = std::shared_ptr<const tower>;

// A plain entry and the grown entries just beneath it.
struct group {
  std::uint64_t plain = 0;
  run_list grown;  // from the bottom up
  // The seed of the entry above grown[0]. Each seed above that is one more, up to the plain entry.
  std::uint64_t trigger = 0;
};

// The top of a stack at rest, down to the lowest entry of some group.
struct tower {
  std::uint64_t sum = 0;
  std::uint64_t floor = 0;  // the least entry that can lie beneath it
  std::uint64_t seed = 0;   // of its lowest entry
  group lowest;
  tower_ptr rest;  // null in the empty tower
};

// What a grown entry asks of the trigger. The bound and the search differ only in this.
class growth {
 public:
  virtual ~growth() = default;

  // entries.trigger if the entries can be grown with it, or else a larger one to try.
  virtual std::uint64_t next_trigger(const group& entries) = 0;

  // The seed of entries.grown[0].
  virtual std::uint64_t first_seed(const group& entries) = 0;

  // A larger trigger that may give entries.grown[0] a smaller seed.
  virtual std::optional<std::uint64_t> trigger_for_smaller_seed(std::uint64_t /*trigger*/) {
    return std::nullopt;
  }

  // Whether to go on with a group whose plain entry has been raised from `least_plain`.
  virtual bool is_promising(const group& /*entries*/, std::uint64_t /*least_plain*/) const {
    return true;
  }
};

// Builds towers whose sum, with the entry beneath, is below `longest`.
class tower_builder {
 public:
  tower_builder(growth& rules, std::uint64_t min_run, std::uint64_t longest)
      : rules_(rules), min_run_(min_run), longest_(longest) {}

  tower_ptr empty() const;

  // Puts under `top` the smallest group that has `grown` grown entries and a plain entry of at
  // least `plain`; and then any larger such groups that may have a smaller seed.
  std::vector<tower_ptr> extend(const tower_ptr& top, std::uint64_t plain, std::size_t grown) const;

  // Element h is the tower of h entries with the least sum + floor.
  std::vector<tower_ptr> lightest_by_height() const;

 private:
  // Raises the entries and their trigger until they can lie under `top`. Null if they get too long.
  tower_ptr with_group(const tower_ptr& top, group entries) const;

  // Gives the grown entries their least lengths. Returns the sum of the new tower, if it fits.
  std::optional<std::uint64_t> lay_out(group& entries, const tower& top) const;

  growth& rules_;
  std::uint64_t min_run_;
  std::uint64_t longest_;
};

// The elements that it takes to reach two more than the tower's height: the tower, a bottom entry
// and a last run of one element.
inline std::uint64_t input_length(const tower& top) { return top.sum + top.floor + 1; }

}  // namespace timsort::audit::three_run
