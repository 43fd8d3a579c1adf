// A port behind an adapter process.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/port/last_words.hpp"
#include "oracle/port/port.hpp"
#include "oracle/port/protocol.hpp"
#include "os/launch.hpp"
#include "os/process.hpp"

namespace timsort::oracle {

inline constexpr double default_timeout_seconds = 3;

// Starts the process when it is first needed, and again after a crash or a hang. Those are the
// port's only while it is sorting. At any other time they are the adapter's, and an error,
// bar a fatal signal once the port has run.
class adapter_port final : public port {
 public:
  adapter_port(os::launch plan, double timeout_seconds,
               std::vector<std::string> terse_environment = {});

  port_features features() override;
  void send(const sort_case& input, const sort_limits& limits) override;
  outcome receive() override;
  void restart() override;
  void set_terse(bool terse) override;
  double seconds_worked() override;

 private:
  enum class wait_result { complete, ended, stalled };

  void start();
  wait_result converse(double sort_seconds, double other_seconds);
  outcome lose_process(bool ended, bool port_has_run);
  [[noreturn]] void give_up(const std::string& cause);

  os::launch plan_;
  std::vector<std::string> terse_environment_;
  bool is_terse_ = false;
  double timeout_seconds_;
  std::unique_ptr<os::process> process_;
  reply_reader reader_;
  bool has_sorted_ = false;
  last_words words_;  // of what the process has printed since the request

  // The sort in hand.
  const sort_case* input_ = nullptr;
  silence_limit silence_ = silence_limit::usual;
  bool by_runs_ = false;
  std::string request_;
  std::size_t bytes_sent_ = 0;
};

}  // namespace timsort::oracle
