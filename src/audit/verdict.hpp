// Holds the depths of a range of lengths against a capacity table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "audit/capacity.hpp"
#include "audit/deepest.hpp"
#include "audit/play.hpp"

namespace timsort::audit {

// From best to worst. Only the upper bound gives `safe`, and only a witness gives `overflow`.
enum class verdict { safe, unknown, overflow };

std::string_view verdict_name(verdict answer);

struct band_audit {
  length_range lengths;
  std::uint64_t slots = 0;
  std::size_t depth = 0;  // the deepest found
  std::size_t upper_bound = 0;
  verdict answer = verdict::safe;
  std::optional<std::uint64_t> first_possible;   // no shorter input in the band overflows
  std::optional<std::uint64_t> certified_up_to;  // the proved checker confirms that none does
};

struct range_audit {
  length_range lengths;
  std::size_t upper_bound = 0;
  // The shortest overflow found, or else the shortest of the deepest inputs found.
  witness example;
  // The rest is empty without a capacity.
  std::optional<verdict> answer;
  std::vector<band_audit> bands;
  capacity_table safe_table;  // the table, with slots added where the bound needs them

  // The first band that has the audit's own verdict.
  const band_audit& deciding_band() const;

  // The proved checker confirms that no audited input of at most this length overflows.
  std::optional<std::uint64_t> certified_up_to() const;
  bool is_certified() const { return certified_up_to() == lengths.last; }
};

range_audit audit_lengths(const policy& sort, length_range lengths,
                          const std::optional<capacity_table>& capacity);

// Asks the proved checker about the lengths that the audit found safe. It changes no verdict.
void certify(const policy& sort, range_audit& result);

struct runs_audit {
  std::uint64_t length = 0;
  playback played;
  std::optional<std::size_t> short_run;  // the first that a real sort would extend
  // The runs themselves or, if one is short, a multiple of them, which merges in the same way.
  // Empty if that would be longer than max_length.
  std::optional<witness> example;
  std::size_t upper_bound = 0;  // for the example's length, if there is one
  // About this input alone. Both are empty without a capacity.
  std::optional<std::uint64_t> slots;
  std::optional<verdict> answer;
};

runs_audit audit_runs(const policy& sort, std::span<const std::uint64_t> runs,
                      const std::optional<capacity_table>& capacity);

}  // namespace timsort::audit
