// The search for short inputs that go deep under the three-run rule. See spec/stack-depth.md.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "audit/three_run/tower.hpp"

namespace timsort::audit::three_run {

class search final : private growth {
 public:
  search(std::uint64_t min_run, std::uint64_t longest);

  // The shortest input found for a depth >= 2, if it has at most `longest` elements.
  std::optional<std::uint64_t> length_for(std::size_t depth) const;

  // The runs of that input.
  run_list runs_for(std::size_t depth) const;

 private:
  // Entries that one merge cascade turns into a grown entry: a base, a plain second entry, and a
  // tower with every run multiplied by `scale`.
  struct pile {
    std::uint64_t second = 0;
    const tower* top = nullptr;
    std::uint64_t scale = 1;
  };

  struct last_step {
    std::uint64_t seed = 0;
    std::uint64_t from = 0;  // 0 if the entry is pushed whole
  };

  std::uint64_t next_trigger(const group& entries) override;
  std::uint64_t first_seed(const group& entries) override;
  std::optional<std::uint64_t> trigger_for_smaller_seed(std::uint64_t trigger) override;
  bool is_promising(const group& entries, std::uint64_t least_plain) const override;

  void collect_heavy_towers(std::uint64_t weight);
  std::uint64_t scale_for(std::uint64_t weight) const;
  std::uint64_t least_base(std::uint64_t weight) const;
  std::optional<pile> find_pile(std::uint64_t base, std::uint64_t weight) const;
  pile pile_of_few_runs(std::uint64_t base, std::uint64_t weight) const;
  last_step grow(std::uint64_t entry, std::uint64_t next_run) const;
  void append_growth(std::uint64_t entry, std::uint64_t next_run, std::uint64_t scale,
                     run_list& runs) const;
  void append_runs(const tower& top, std::uint64_t scale, run_list& runs) const;

  std::uint64_t min_run_;
  std::vector<tower_ptr> heavy_;     // each needs a longer base than the last, and gains more
  std::vector<tower_ptr> lightest_;  // by height
};

}  // namespace timsort::audit::three_run
