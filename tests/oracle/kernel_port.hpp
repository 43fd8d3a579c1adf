// The kernel as a port, which a test may spoil.
#pragma once

#include <algorithm>
#include <functional>
#include <sstream>
#include <utility>

#include "oracle/check.hpp"
#include "oracle/port/protocol.hpp"
#include "oracle/port/serve.hpp"

namespace timsort::oracle {

using spoiler = std::function<void(const sort_case&, outcome&)>;

// Through the protocol, but without a process.
class kernel_port final : public port {
 public:
  kernel_port(const dialect& which, spoiler spoil, port_features offered)
      : which_(which), spoil_(std::move(spoil)), offered_(offered) {}

  port_features features() override { return offered_; }
  void restart() override {}
  double seconds_worked() override { return 0; }

  void send(const sort_case& input, const sort_limits& limits) override {
    std::istringstream request(std::string(binary_request) + write_request(input, limits, true));
    std::ostringstream reply;
    serve_dialect(which_, request, reply);
    const std::string text = reply.str();
    reader_.expect_reply(input.keys.size(), limits);
    reader_.read(std::string_view(text).substr(text.find('\n')));
    result_ = reader_.take_outcome();
    if (spoil_) spoil_(input, result_);
  }

  outcome receive() override { return std::move(result_); }

 private:
  dialect which_;
  spoiler spoil_;
  port_features offered_;
  reply_reader reader_;
  outcome result_;
};

inline bound_call call_of(const dialect& which, const spoiler& spoil = {},
                          port_features offered = {.throws = true, .ranges = true}) {
  return {[=] { return std::make_unique<kernel_port>(which, spoil, offered); }, "sort(a)"};
}

inline standing status_of(const check_result& result, property what) {
  return std::ranges::find(result.properties, what, &property_result::what)->status;
}

}  // namespace timsort::oracle
