// Makes tables for the proved checker. Nothing here is trusted: a mistake only makes it refuse.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "audit/checker/checker.h"

namespace timsort::audit::three_run {

struct table_plan {
  std::uint64_t least_run = 0;
  std::uint64_t longest = 0;   // input
  std::uint64_t heights = 0;   // the tallest tower
  std::uint64_t fineness = 0;  // a cell of the weights is this many times narrower than its numbers

  // The rows of the weights. Time and memory go with the square of this.
  std::size_t rows() const;
};

// The tightest tables that the checker accepts on the plan's grids.
class tables {
 public:
  explicit tables(const table_plan& plan);
  tables(const tables&) = delete;
  tables& operator=(const tables&) = delete;

  timsort_tables view() const;

  // One number of each table, for a test to spoil.
  timsort_weight& weight(std::size_t row, std::size_t cell) { return rows_.at(row).at(cell); }
  timsort_level& level(std::size_t height, std::size_t cell) { return levels_.at(height).at(cell); }

 private:
  void add_row();
  void add_level(const std::vector<timsort_floor>& floors);
  std::vector<timsort_floor> next_floors() const;

  std::vector<std::int64_t> weight_edges_;
  std::vector<std::int64_t> level_edges_;
  std::vector<std::vector<timsort_weight>> rows_;
  std::vector<std::vector<timsort_level>> levels_;
  std::vector<const timsort_weight*> row_starts_;
  std::vector<const timsort_level*> level_starts_;
};

}  // namespace timsort::audit::three_run
