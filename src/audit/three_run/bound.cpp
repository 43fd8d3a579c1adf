#include "audit/three_run/bound.hpp"

#include <algorithm>
#include <bit>

#include "audit/three_run/tower.hpp"

namespace timsort::audit::three_run {
namespace {

// The tables have a cell for each number below 2^precision. Above that, the numbers that agree in
// their leading `precision` bits share a cell, which holds the bound for the largest of them.
constexpr unsigned precision = 12;
constexpr std::size_t cells_per_octave = std::size_t{1} << (precision - 1);

std::size_t cell_of(std::uint64_t number) {
  const auto shift = static_cast<std::size_t>(std::bit_width(number >> precision));
  return shift * cells_per_octave + (number >> shift);
}

std::uint64_t first_in(std::size_t cell) {
  const std::size_t shift = std::max<std::size_t>(cell / cells_per_octave, 1) - 1;
  return (cell - shift * cells_per_octave) << shift;
}

// Upper bounds on what can lie above an entry: the functions G, P and H of spec/stack-depth.md.
class load_limits final : public growth {
 public:
  explicit load_limits(std::uint64_t min_run) : m_(min_run) {}

  std::uint64_t pile(std::uint64_t entry) {
    while (cells_.size() <= cell_of(entry)) add_cell();
    return entry + at(entry).any;
  }

  std::uint64_t next_trigger(const group& entries) override {
    return std::max(entries.trigger, least_base(entries.grown[0]) + 1);
  }

  std::uint64_t first_seed(const group& /*entries*/) override { return m_ + 1; }

 private:
  struct limits {
    std::uint64_t grown = 0;  // G(x): above an entry <= x whose successor is grown
    std::uint64_t pair = 0;   // P(x): above two entries of sum <= x, the upper of them plain
    std::uint64_t any = 0;    // H(x): above an entry <= x
  };

  const limits& at(std::uint64_t number) const { return cells_[cell_of(number)]; }

  // No smaller entry has a pile this heavy.
  std::uint64_t least_base(std::uint64_t weight) {
    const auto too_light = [&](const limits& cell) {
      const auto index = static_cast<std::size_t>(&cell - cells_.data());
      return first_in(index + 1) - 1 + cell.any < weight;
    };
    while (cells_.empty() || too_light(cells_.back())) add_cell();
    const auto cell = std::partition_point(cells_.begin(), cells_.end(), too_light);
    return std::max(first_in(static_cast<std::size_t>(cell - cells_.begin())),
                    weight - std::min(weight, cell->any));
  }

  // A cell's fields are filled in order, since each may read those before it in the same cell.
  void add_cell() {
    const std::uint64_t x = first_in(cells_.size() + 1) - 1;
    cells_.push_back(cells_.empty() ? limits{} : cells_.back());
    limits& cell = cells_.back();
    cell.pair = std::max(cell.pair, above_pair(x));
    if (x > 3 * m_ + 3) {
      cell.grown = std::max(cell.grown, with_pair(x - 1));
      raise_by_groups(cell.grown, x, m_ + 2, x / 2);
    }
    cell.any = std::max(cell.any, above_any(x));
  }

  std::uint64_t with_pair(std::uint64_t sum) const { return sum + at(sum).pair; }

  std::uint64_t above_pair(std::uint64_t sum) const {
    std::uint64_t most = sum >= m_ + 2 ? at((sum - m_ - 2) / 2).grown : 0;
    if (sum >= 3 * m_ + 3) {
      const std::uint64_t third = (sum - 3) / 3;
      most = std::max(most, third + at(third).grown);
    }
    if (sum >= 5 * m_ + 6) {
      const std::uint64_t fourth = (sum - 6) / 5;
      most = std::max(most, (sum - 3 + fourth) / 3 + at(fourth).any);
    }
    return most;
  }

  std::uint64_t above_any(std::uint64_t entry) const {
    if (entry <= m_) return 0;
    if (entry <= 2 * m_ + 1) return entry - 1;
    const std::uint64_t next = entry - m_ - 2;
    return std::max({at(entry).grown, next + at(next).grown, with_pair(entry - 1)});
  }

  // The most above `entry` if two or more grown entries follow it, with a trigger in [low, high].
  std::uint64_t above_with_trigger(std::uint64_t entry, std::uint64_t low,
                                   std::uint64_t high) const {
    std::uint64_t grown = std::min(high - 1 + at(high - 1).any, entry - low - 1);
    std::uint64_t sum = 0;
    std::uint64_t most = 0;
    for (std::uint64_t seed = low; grown > 2 * seed + m_ + 1; grown -= ++seed + 1) {
      sum += grown;
      most = std::max(most, sum + with_pair(grown - 1));
    }
    return most;
  }

  // Branch and bound over the trigger.
  void raise_by_groups(std::uint64_t& most, std::uint64_t entry, std::uint64_t low,
                       std::uint64_t high) const {
    if (low > high) return;
    // Over a wider range than this, the estimate would admit too many entries to be of use.
    if (high / 2 <= low) {
      const std::uint64_t estimate = above_with_trigger(entry, low, high);
      if (estimate <= most) return;
      if (high - low <= low >> precision) {
        most = estimate;
        return;
      }
    } else if (above_with_small_trigger(high) <= most) {
      return;
    }
    const std::uint64_t middle = low + (high - low) / 2;
    raise_by_groups(most, entry, middle + 1, high);
    raise_by_groups(most, entry, low, middle);
  }

  // With a trigger of at most `high`, the first grown entry is at most a pile on high - 1.
  std::uint64_t above_with_small_trigger(std::uint64_t high) const {
    const std::uint64_t grown = high - 1 + at(high - 1).any;
    if (cell_of(grown) + 1 >= cells_.size()) return max_length;
    return grown + at(grown).any;
  }

  std::uint64_t m_;  // the least run
  std::vector<limits> cells_;
};

}  // namespace

std::vector<std::uint64_t> necessary_lengths(std::uint64_t min_run, std::uint64_t longest) {
  load_limits limits(min_run);
  std::vector<std::uint64_t> lengths;
  for (const tower_ptr& top : tower_builder(limits, min_run, longest).lightest_by_height()) {
    lengths.push_back(input_length(*top));
  }
  return lengths;
}

std::uint64_t heaviest_pile(std::uint64_t min_run, std::uint64_t entry) {
  return load_limits(min_run).pile(entry);
}

}  // namespace timsort::audit::three_run
