// What the judge makes of a port's time. The port here only says how long each sort took.
#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "oracle/cases/keys.hpp"
#include "oracle/diagnose/diagnosis.hpp"
#include "oracle/model/reference.hpp"
#include "oracle/probe/speed.hpp"

namespace timsort::oracle {
namespace {

constexpr double timeout = 3;
constexpr double for_ever = 1e9;

class timed_port final : public port {
 public:
  // The seconds for a case, given how many sorts its process has done.
  using cost = std::function<double(const sort_case&, std::size_t)>;

  explicit timed_port(cost seconds) : seconds_(std::move(seconds)) {}

  port_features features() override { return {.numbers = true}; }
  void restart() override { sorts_ = 0; }
  double seconds_worked() override { return worked_; }
  outcome receive() override { return result_; }

  void send(const sort_case& input, const sort_limits& limits) override {
    const double taken = seconds_(input, sorts_++);
    worked_ += taken;
    result_ = {};
    result_.order = stable_order(input.keys);
    if (taken > timeout * (limits.silence == silence_limit::ample ? 4 : 1)) {
      result_.how = ending::hung;
      restart();
    }
  }

 private:
  cost seconds_;
  std::size_t sorts_ = 0;
  double worked_ = 0;
  outcome result_;
};

// From `cliff` on, a sort does not end in time.
bool is_too_slow_with(double power, std::size_t cliff) {
  timed_port subject([&](const sort_case& input, std::size_t /*sorts*/) {
    const auto length = static_cast<double>(input.keys.size());
    return input.keys.size() >= cliff ? 2 * timeout : 0.1 * std::pow(length / 8192, power);
  });
  return is_too_slow(subject, max_case_length);
}

TEST(Clock, QuadraticTimeIsSeenEvenIfItJumpsPastTheTimeout) {
  EXPECT_TRUE(is_too_slow_with(2, max_case_length));
  EXPECT_TRUE(is_too_slow_with(2, 16384));
}

TEST(Clock, AHangOnLongInputsIsNotTakenForQuadraticTime) {
  EXPECT_FALSE(is_too_slow_with(1.1, max_case_length));
  EXPECT_FALSE(is_too_slow_with(1.1, 16384));
  EXPECT_FALSE(is_too_slow_with(1.1, 1));
}

kind cause_of_silence(const sort_case& input, const timed_port::cost& seconds) {
  timed_port subject(seconds);
  const profile nothing_known;
  diagnosis found(nothing_known, {max_case_length, {}, {}, effort::none});
  found.add("case", input, {{kind::hang, true}, "silence"}, [] {
    return std::vector{case_of({2, 1})};
  });
  found.run(subject);
  return found.findings().at(0).what;
}

TEST(Clock, ASortThatIsOnlySlowIsNotBlamedOnItsStack) {
  const sort_case deep = case_of_runs({4000, 2000, 1000, 500, 250, 120});
  const auto taking = [&](double seconds) {
    return [&deep, seconds](const sort_case& input, std::size_t /*sorts*/) {
      return input == deep ? seconds : 0.9 * timeout;
    };
  };
  EXPECT_EQ(cause_of_silence(deep, taking(1.1 * timeout)), kind::hang);
  EXPECT_EQ(cause_of_silence(deep, taking(for_ever)), kind::stack_overflow);
}

TEST(Clock, NorOnAnEarlierSort) {
  const auto later_taking = [](double seconds) {
    return [seconds](const sort_case& /*input*/, std::size_t sorts) {
      return sorts < 2 ? 0.2 * timeout : seconds;
    };
  };
  const sort_case input = case_of(ascending(100));
  EXPECT_EQ(cause_of_silence(input, later_taking(1.1 * timeout)), kind::hang);
  EXPECT_EQ(cause_of_silence(input, later_taking(for_ever)), kind::reentrancy);
}

}  // namespace
}  // namespace timsort::oracle
