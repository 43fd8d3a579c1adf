// A port behind an adapter process.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/port/launch.hpp"
#include "oracle/port/port.hpp"
#include "oracle/port/process.hpp"
#include "oracle/port/protocol.hpp"

namespace timsort::oracle {

inline constexpr double default_timeout_seconds = 3;

// Starts the process when it is first needed, and again after a crash or a hang. Those are the
// port's only while it is sorting. At any other time they are the adapter's, and an error,
// bar a fatal signal once the port has run.
class adapter_port final : public port {
 public:
  adapter_port(launch plan, double timeout_seconds);

  port_features features() override;
  outcome sort(const sort_case& input, const sort_limits& limits) override;
  void restart() override;

 private:
  enum class wait_result { complete, ended, stalled };

  void start();
  wait_result converse(std::string_view request, double sort_seconds, double other_seconds);
  void remember(std::string_view words);
  [[nodiscard]] std::string last_words() const;
  [[noreturn]] void give_up(const std::string& cause);

  launch plan_;
  double timeout_seconds_;
  std::unique_ptr<process> process_;
  reply_reader reader_;
  bool has_sorted_ = false;
  std::string first_words_;  // of what the process has printed since the request
  std::string final_words_;
};

}  // namespace timsort::oracle
