#include "oracle/port/binding.hpp"

#include <algorithm>

#include "oracle/port/adapter_port.hpp"

namespace timsort::oracle {
namespace {

// A stable sort of the opposite keys into descending order is a stable sort of the keys.
class upside_down_port final : public port {
 public:
  explicit upside_down_port(std::unique_ptr<port> inner) : inner_(std::move(inner)) {}

  port_features features() override {
    port_features offered = inner_->features();
    offered.longest = std::min(offered.longest, longest_listed_runs);
    return offered;
  }

  void send(const sort_case& input, const sort_limits& limits) override {
    opposite_ = input;
    opposite_.keys = keys_of(input);
    opposite_.runs.clear();
    for (key& one : opposite_.keys) one = one == nan_key ? one : -one;
    inner_->send(opposite_, limits);
  }

  outcome receive() override { return inner_->receive(); }
  void restart() override { inner_->restart(); }
  void set_terse(bool terse) override { inner_->set_terse(terse); }
  double seconds_worked() override { return inner_->seconds_worked(); }

 private:
  std::unique_ptr<port> inner_;
  sort_case opposite_;
};

}  // namespace

std::unique_ptr<port> open_port(const binding& made, double timeout_seconds) {
  auto opened =
      std::make_unique<adapter_port>(made.adapter, timeout_seconds, made.terse_environment);
  if (made.descending) return std::make_unique<upside_down_port>(std::move(opened));
  return opened;
}

}  // namespace timsort::oracle
