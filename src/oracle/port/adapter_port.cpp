#include "oracle/port/adapter_port.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "oracle/port/stall_clock.hpp"
#include "oracle/port/translation.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// Multiples of the timeout.
constexpr double patience_with_adapter = 4;
constexpr double brief_patience = 1.0 / 8;
constexpr double ample_patience = 4;

// Moving or printing a long array makes no comparator calls.
constexpr double seconds_per_element = 20e-6;

constexpr std::size_t flood_bytes = std::size_t{64} << 20;

}  // namespace

adapter_port::adapter_port(os::launch plan, double timeout_seconds,
                           std::vector<std::string> terse_environment)
    : plan_(std::move(plan)),
      terse_environment_(std::move(terse_environment)),
      timeout_seconds_(timeout_seconds) {}

port_features adapter_port::features() {
  if (!process_) start();
  return *reader_.greeting();
}

void adapter_port::restart() {
  if (has_sorted_) process_.reset();
}

void adapter_port::set_terse(bool terse) {
  if (std::exchange(is_terse_, terse) != terse && !terse_environment_.empty()) process_.reset();
}

void adapter_port::start() {
  os::launch plan = plan_;
  if (is_terse_) std::ranges::copy(terse_environment_, std::back_inserter(plan.environment));
  process_ = os::start(plan);
  reader_ = {};
  has_sorted_ = false;
  request_.clear();
  bytes_sent_ = 0;
  const double seconds = patience_with_adapter * timeout_seconds_;
  const wait_result result = converse(seconds, seconds);
  if (result == wait_result::ended) {
    give_up(fmt::format("the adapter did not start: '{}' {} before it greeted", plan_.command[0],
                        process_->finish().words));
  }
  if (result == wait_result::stalled) {
    give_up(fmt::format(
        "the adapter did not greet with \"{}hello {}\" in {:g} s; see spec/protocol.md, or raise "
        "--timeout if it is slow to start",
        reply_marker, protocol_version, seconds));
  }
}

void adapter_port::send(const sort_case& input, const sort_limits& limits) {
  const port_features offered = features();
  input_ = &input;
  silence_ = limits.silence;
  by_runs_ = offered.runs && !lists_keys(input);
  request_ = offered.binary && !has_sorted_ ? binary_request : "";
  if (by_runs_) {
    request_ += write_runs_request(input.runs, limits);
    reader_.expect_summary(limits);
  } else {
    request_ += write_request(input, limits, offered.binary && !limits.as_text);
    reader_.expect_reply(length_of(input), limits);
  }
  std::string_view unsent = request_;
  process_->offer(unsent);
  bytes_sent_ = request_.size() - unsent.size();
}

outcome adapter_port::receive() {
  const bool had_sorted = std::exchange(has_sorted_, true);
  const std::uint64_t lines_before = reader_.lines_read();
  const double for_length = seconds_per_element * static_cast<double>(length_of(*input_));
  const double usual = timeout_seconds_ + for_length;
  const double for_sort = silence_ == silence_limit::brief
                              ? brief_patience * timeout_seconds_ + for_length
                          : silence_ == silence_limit::ample ? ample_patience * usual
                                                             : usual;
  const wait_result waited =
      converse(for_sort, patience_with_adapter * timeout_seconds_ + for_length);
  if (waited != wait_result::complete) {
    return lose_process(waited == wait_result::ended,
                        had_sorted || reader_.lines_read() != lines_before);
  }
  outcome result = reader_.take_outcome();
  if (!by_runs_ && reader_.greeting()->numbers) places_from_numbers(*input_, result);
  if (!by_runs_ && !lists_keys(*input_)) summarize_order(*input_, result);
  return result;
}

outcome adapter_port::lose_process(bool ended, bool port_has_run) {
  const os::departure how = ended ? process_->finish() : os::departure{"went silent"};
  // A port that writes out of bounds can bring the adapter down some time after it has returned.
  if (!reader_.sorting() && !(port_has_run && how.was_fatal)) {
    give_up(
        fmt::format("the adapter {} while it was not sorting, and gave no whole answer to a "
                    "request for {}",
                    how.words, counted(length_of(*input_), "element")));
  }
  outcome lost;
  lost.how = ended ? ending::died : ending::hung;
  lost.message = ended
                     ? fmt::format("The process died{}: it {}.",
                                   reader_.sorting() ? "" : " after a sort had returned", how.words)
                     : fmt::format("The sort neither ended nor went on comparing in {:g} s.",
                                   timeout_seconds_);
  lost.message += words_.quoted(plan_);
  if (ended) lost.cause = how.lacked_memory ? error_cause::memory : cause_of(lost.message);
  process_.reset();
  return lost;
}

double adapter_port::seconds_worked() {
  if (!process_) start();
  return process_->look().processor_seconds;
}

adapter_port::wait_result adapter_port::converse(double sort_seconds, double other_seconds) {
  std::string_view request = std::string_view(request_).substr(bytes_sent_);
  words_ = {};
  stall_clock clock(*process_);
  std::size_t stray_bytes = 0;
  while (true) {
    const os::process::traffic traffic = process_->exchange(request);
    const std::uint64_t lines_before = reader_.lines_read();
    std::string chatter;
    try {
      chatter = reader_.read(traffic.output);
    } catch (const protocol_error& error) {
      give_up(fmt::format("the adapter broke the protocol (spec/protocol.md): {}", error.what()));
    }
    words_.hear(chatter);
    words_.hear(traffic.errors);
    if (reader_.complete()) {
      if (!request.empty()) give_up("the adapter answered before it had read the whole request");
      return wait_result::complete;
    }
    if (traffic.ended) return wait_result::ended;

    if (!reader_.sorting()) stray_bytes += chatter.size() + traffic.errors.size();
    if (stray_bytes > flood_bytes) {
      give_up(fmt::format("the adapter floods: it printed {} MB that is not the protocol",
                          flood_bytes >> 20));
    }
    if (reader_.lines_read() != lines_before) clock = stall_clock(*process_);
    if (clock.seconds() > (reader_.sorting() ? sort_seconds : other_seconds)) {
      return wait_result::stalled;
    }
  }
}

void adapter_port::give_up(const std::string& cause) {
  const std::string message = cause + words_.quoted(plan_);
  process_.reset();
  throw std::runtime_error(message);
}

}  // namespace timsort::oracle
