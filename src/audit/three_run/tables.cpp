#include "audit/three_run/tables.hpp"

#include <algorithm>

namespace timsort::audit::three_run {
namespace {

constexpr timsort_floor no_tower{TIMSORT_TABLE_LIMIT, TIMSORT_TABLE_LIMIT};

// An entry that grows from a longer base than this share of the input would not fit in it.
constexpr std::uint64_t base_share = 8;

// The levels are cheap beside the weights, so their cells are narrower by this factor.
constexpr std::uint64_t level_fineness = 4;

// The last cell may end beyond its `longest`, and must still end within the limit.
std::uint64_t reach_of(const table_plan& plan) {
  return std::min<std::uint64_t>(plan.longest, TIMSORT_TABLE_LIMIT / 2);
}

std::vector<std::int64_t> edges_for(std::uint64_t least, std::uint64_t longest,
                                    std::uint64_t fineness) {
  std::vector<std::int64_t> edges{static_cast<std::int64_t>(least)};
  std::uint64_t edge = least;
  do {
    edge += std::max<std::uint64_t>(edge / fineness, 1);
    edges.push_back(static_cast<std::int64_t>(edge));
  } while (edge <= longest);
  return edges;
}

std::vector<std::int64_t> weight_edges_for(const table_plan& plan) {
  return edges_for(plan.least_run, reach_of(plan) / base_share, plan.fineness);
}

timsort_floor lower_floor(timsort_floor x, timsort_floor y) {
  return {std::min(x.need, y.need), std::min(x.total, y.total)};
}

}  // namespace

std::size_t table_plan::rows() const { return weight_edges_for(*this).size() - 1; }

tables::tables(const table_plan& plan)
    : weight_edges_(weight_edges_for(plan)),
      level_edges_(edges_for(plan.least_run, reach_of(plan), level_fineness * plan.fineness)) {
  while (rows_.size() + 1 < weight_edges_.size()) add_row();

  std::vector<timsort_floor> floors;
  for (std::size_t c = 0; c + 1 < level_edges_.size(); ++c) {
    floors.push_back(lower_floor(no_tower, {level_edges_[c], 2 * level_edges_[c]}));
  }
  const auto is_in_reach = [&](timsort_floor floor) { return floor.total < level_edges_.back(); };
  while (levels_.size() < plan.heights) {
    add_level(floors);
    if (std::ranges::none_of(floors, is_in_reach)) break;
    floors = next_floors();
  }
}

timsort_tables tables::view() const {
  return {{{weight_edges_.data(), rows_.size()}, row_starts_.data()},
          {level_edges_.data(), level_edges_.size() - 1},
          level_starts_.data(),
          levels_.size()};
}

// A grown entry reads only earlier rows. A plain one may also read earlier cells of this row.
void tables::add_row() {
  const std::size_t i = rows_.size();
  std::vector<timsort_weight>& row = rows_.emplace_back(i + 1);
  row_starts_.push_back(row.data());
  const timsort_weights so_far = view().weights;

  std::int64_t later = 0;
  for (std::size_t j = i + 1; j-- > 0;) {
    const std::int64_t last = weight_edges_[j + 1] - 1;
    const std::int64_t with_own = std::max(later, timsort_grown_weight(so_far, i, j));
    if (last > weight_edges_[0]) row[j].exact = last > weight_edges_[j] ? with_own : later;
    later = with_own;
  }
  std::int64_t earlier = 0;
  for (std::size_t j = 0; j <= i; ++j) {
    row[j].exact = std::max(row[j].exact, timsort_plain_weight(so_far, i, j));
    row[j].up_to = earlier = std::max(earlier, row[j].exact);
  }
}

void tables::add_level(const std::vector<timsort_floor>& floors) {
  const timsort_grid grid = view().grid;
  std::vector<timsort_level>& level = levels_.emplace_back(
      grid.cells, timsort_level{no_tower, TIMSORT_TABLE_LIMIT, TIMSORT_TABLE_LIMIT});
  level_starts_.push_back(level.data());

  for (std::size_t c = 0; c < grid.cells; ++c) {
    level[c].own = floors[c];
    if (floors[c].need + 1 >= level_edges_.back()) continue;
    timsort_level& beneath = level[timsort_cell_of(grid, floors[c].need + 1)];
    beneath.seed = std::min(beneath.seed, level_edges_[c]);
    beneath.lead = std::min(beneath.lead, floors[c].total + level_edges_[c]);
  }
  for (std::size_t c = 1; c < grid.cells; ++c) {
    level[c].seed = std::min(level[c].seed, level[c - 1].seed);
    level[c].lead = std::min(level[c].lead, level[c - 1].lead);
  }
}

std::vector<timsort_floor> tables::next_floors() const {
  const std::vector<timsort_level>& level = levels_.back();
  std::vector<timsort_floor> floors(level.size());
  timsort_floor later = no_tower;
  for (std::size_t c = level.size(); c-- > 0;) {
    const std::int64_t first = level_edges_[c];
    const std::int64_t last = level_edges_[c + 1] - 1;
    const timsort_floor with_own = lower_floor(later, timsort_grown_floor(view(), level[c].own, c));
    floors[c] = lower_floor(no_tower, {first + level[c].seed, first + 1 + level[c].lead});
    if (last > level_edges_[0]) floors[c] = lower_floor(floors[c], last > first ? with_own : later);
    later = with_own;
  }
  return floors;
}

}  // namespace timsort::audit::three_run
