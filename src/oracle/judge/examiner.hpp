// Runs a case on a port, and names what went wrong.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "oracle/judge/finding.hpp"
#include "oracle/judge/profile.hpp"
#include "oracle/port/port.hpp"

namespace timsort::oracle {

// A failure is blamed on a range, a nested sort or a deep stack only after the same work has gone
// right without it. If that control fails too, the finding is the control's, with its input.
class examiner {
 public:
  // Hears of each plain sort whose calls are all known.
  using call_listener = std::function<void(const key_list&, const call_list&)>;

  explicit examiner(port& subject, call_listener listener = {});

  // Probes the port. Until then, little is asked of it but right results. Returns the first probe
  // that did not finish, if there was one.
  std::optional<sort_case> learn();

  std::optional<finding> examine(const sort_case& input);

  // Makes a silent port cheap to wait for, while hangs are being counted and not established.
  void set_impatient(bool impatient) { impatient_ = impatient; }

  [[nodiscard]] const profile& learned() const { return learned_; }
  [[nodiscard]] std::uint64_t calls() const { return calls_; }
  [[nodiscard]] std::size_t deaths() const { return deaths_; }
  [[nodiscard]] std::size_t hangs() const { return hangs_; }

 private:
  struct trial {
    outcome result;
    sort_limits limits;
    std::optional<finding> failure;  // to finish
    [[nodiscard]] bool stopped() const { return result.count > limits.calls; }
  };

  trial run(const sort_case& input);
  std::optional<finding> wrong_result(const sort_case& input, const trial& sorted);
  std::optional<finding> control(const key_list& keys);
  std::optional<finding> examine_plain(const sort_case& input);
  finding blame_depth(const sort_case& input, finding failure);
  std::optional<finding> examine_variant(const sort_case& input);
  std::optional<finding> examine_misbehaviour(const sort_case& input);
  std::optional<finding> examine_repeat(const sort_case& input);

  port& port_;
  call_listener listener_;
  profile learned_;
  bool impatient_ = false;
  std::uint64_t calls_ = 0;
  std::size_t deaths_ = 0;
  std::size_t hangs_ = 0;
};

}  // namespace timsort::oracle
