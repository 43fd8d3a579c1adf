// Finds, by trials, the call that a port was written for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "languages/host.hpp"
#include "languages/shapes.hpp"
#include "languages/trial.hpp"

namespace timsort::languages {

// The right call need not sort: the port may be faulty. So a call that sorts every trial wins, and
// failing that, the one that reaches the comparator and sorts the most. But a call must never win
// by going around a fault. Once a function has been reached, no overload of it is tried, and once
// it has used a comparator, no call without one.
class call_search {
 public:
  call_search(host& runner, const hosted_port& port) : host_(runner), port_(port) {}

  // Whether the port takes this call for a three-way comparator's. If so it stands, whatever the
  // port then does.
  bool confirms(const port_call& call);

  // Nothing if no candidate reaches the comparator or sorts.
  std::optional<port_call> choose(const std::vector<candidate>& candidates);

  // Whether the call that was last chosen sorted every trial.
  [[nodiscard]] bool sorted_all() const { return best_ && best_->score.flawless; }

  // Each call that was tried and what came of it, on lines of their own.
  [[nodiscard]] const std::string& attempts() const { return attempts_; }

  // The first error, if no call could be so much as started.
  [[nodiscard]] std::optional<std::string> build_failure() const;

 private:
  struct attempt {
    candidate tried;
    bool reached = false;
    bool uses_order = false;  // it heeds the comparator or key that it was given
    trial_score score;
  };

  std::optional<attempt> run(candidate one);
  void search(std::vector<candidate> candidates);
  void consider(const attempt& result, bool is_only_shape);
  void try_other_results(const attempt& plain);

  host& host_;
  const hosted_port& port_;
  std::optional<attempt> best_;
  std::string attempts_;
  std::optional<std::string> first_build_error_;
  bool any_started_ = false;
};

}  // namespace timsort::languages
