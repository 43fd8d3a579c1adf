// Runs cases one after another in one instance of the port, and gives a record for each.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "oracle/run/matcher.hpp"
#include "oracle/run/observe.hpp"
#include "oracle/run/plan.hpp"

namespace timsort::oracle {

struct case_record {
  judgement verdict{{}, {}, gap::cut_short};
  double seconds = 0;
};

// Decides which cases a port can no longer be given. It goes by counts and never by the clock. A
// port that has not yet failed the check is spared only what it cannot bear.
class endurance {
 public:
  [[nodiscard]] std::optional<gap> rules_out(const planned_case& next) const;
  [[nodiscard]] bool is_spent() const;
  [[nodiscard]] patience patience_left() const;

  // Returns a gap if the observation is no ground for a judgement.
  std::optional<gap> note(const planned_case& done, const observation& seen);
  void note_waste(const observation& seen);

  // A failure that fails the check, in a sort of so many calls.
  void note_fault(const sort_case& input, const failure& seen, std::uint64_t calls = 0);

  // Its work grows with the square of the length.
  void note_quadratic();
  [[nodiscard]] bool is_quadratic() const { return is_quadratic_; }

 private:
  std::size_t longest_ = max_case_length;
  gap beyond_longest_ = gap::too_slow;
  const family* group_ = nullptr;
  std::size_t losses_in_group_ = 0;
  std::size_t deaths_ = 0;
  std::size_t hangs_ = 0;
  std::uint64_t wasted_calls_ = 0;
  std::uint64_t calls_in_faults_of_cost_ = 0;
  bool is_quadratic_ = false;
  bool has_failed_ = false;
  bool missorts_ = false;  // with an ordinary comparator
  bool has_leaked_ = false;
};

struct lane_listener {
  // Hears of each case, and returns false to stop.
  std::function<bool(const planned_case&)> go_on;
  // Hears of each failure, and says whether it fails the check.
  std::function<bool(const planned_case&, const failure&)> counts;
};

struct lane {
  std::unique_ptr<port> subject;
  endurance limits;
  dialect_matcher matcher;

  // Fills in records[k] for each k of `indices`. While the port sorts one case, the one before is
  // judged.
  void run(const std::vector<planned_case>& cases, std::span<const std::size_t> indices,
           const profile& learned, std::vector<case_record>& records,
           const lane_listener& listener);
};

}  // namespace timsort::oracle
