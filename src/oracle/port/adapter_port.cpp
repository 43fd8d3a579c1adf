#include "oracle/port/adapter_port.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "oracle/port/stall_clock.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// Multiples of the timeout.
constexpr double patience_with_adapter = 4;
constexpr double patience_when_impatient = 1.0 / 8;

// Moving or printing a long array makes no comparator calls.
constexpr double seconds_per_element = 20e-6;

constexpr std::size_t flood_bytes = std::size_t{64} << 20;

// A sanitizer names the error at the start of its report, and a traceback at the end.
constexpr std::size_t first_words_bytes = 800;
constexpr std::size_t final_words_bytes = 800;

}  // namespace

adapter_port::adapter_port(launch plan, double timeout_seconds)
    : plan_(std::move(plan)), timeout_seconds_(timeout_seconds) {}

port_features adapter_port::features() {
  if (!process_) start();
  return *reader_.greeting();
}

void adapter_port::restart() {
  if (has_sorted_) process_.reset();
}

void adapter_port::start() {
  process_ = std::make_unique<process>(plan_);
  reader_ = {};
  has_sorted_ = false;
  const double seconds = patience_with_adapter * timeout_seconds_;
  const wait_result result = converse("", seconds, seconds);
  if (result == wait_result::ended) {
    give_up(fmt::format("the adapter did not start: '{}' {} before it greeted", plan_.command[0],
                        process_->finish()));
  }
  if (result == wait_result::stalled) {
    give_up(fmt::format(
        "the adapter did not greet with \"{}hello {}\" in {:g} s; see spec/protocol.md, or raise "
        "--timeout if it is slow to start",
        reply_marker, protocol_version, seconds));
  }
}

outcome adapter_port::sort(const sort_case& input, const sort_limits& limits) {
  if (!process_) start();
  const bool had_sorted = std::exchange(has_sorted_, true);
  const std::uint64_t lines_before = reader_.lines_read();
  const double for_length = seconds_per_element * static_cast<double>(input.keys.size());
  const double for_port = timeout_seconds_ * (limits.impatient ? patience_when_impatient : 1);
  reader_.expect_reply(input.keys.size(), limits);
  const wait_result result = converse(write_request(input, limits), for_port + for_length,
                                      patience_with_adapter * timeout_seconds_ + for_length);
  if (result == wait_result::complete) return reader_.take_outcome();

  const bool ended = result == wait_result::ended;
  const std::string how = ended ? process_->finish() : "went silent";
  // A port that writes out of bounds can bring the adapter down some time after it has returned.
  const bool port_has_run = had_sorted || reader_.lines_read() != lines_before;
  if (!reader_.sorting() && !(port_has_run && how.starts_with(ended_by_signal))) {
    give_up(
        fmt::format("the adapter {} while it was not sorting, and gave no whole answer to a "
                    "request for {}",
                    how, counted(input.keys.size(), "element")));
  }
  outcome lost;
  lost.how = ended ? ending::died : ending::hung;
  lost.message = ended ? fmt::format("The process {}{}.", how,
                                     reader_.sorting() ? "" : " after a sort had returned")
                       : fmt::format("The sort neither ended nor went on comparing in {:g} s.",
                                     timeout_seconds_);
  lost.message += last_words();
  process_.reset();
  return lost;
}

adapter_port::wait_result adapter_port::converse(std::string_view request, double sort_seconds,
                                                 double other_seconds) {
  first_words_.clear();
  final_words_.clear();
  stall_clock clock(process_->group());
  std::size_t stray_bytes = 0;
  while (true) {
    const process::traffic traffic = process_->exchange(request);
    const std::uint64_t lines_before = reader_.lines_read();
    std::string chatter;
    try {
      chatter = reader_.read(traffic.output);
    } catch (const protocol_error& error) {
      give_up(fmt::format("the adapter broke the protocol (spec/protocol.md): {}", error.what()));
    }
    remember(chatter);
    remember(traffic.errors);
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
    if (reader_.lines_read() != lines_before) clock = stall_clock(process_->group());
    if (clock.seconds() > (reader_.sorting() ? sort_seconds : other_seconds)) {
      return wait_result::stalled;
    }
  }
}

void adapter_port::remember(std::string_view words) {
  const std::size_t early = std::min(words.size(), first_words_bytes - first_words_.size());
  first_words_ += words.substr(0, early);
  final_words_ += words.substr(early);
  // One byte more than is shown, to mark that there is a gap.
  if (final_words_.size() > final_words_bytes + 1) {
    final_words_.erase(0, final_words_.size() - final_words_bytes - 1);
  }
}

std::string adapter_port::last_words() const {
  constexpr std::size_t lines_at_each_end = 8;
  const bool gap = final_words_.size() > final_words_bytes;
  std::string words = printable(first_words_ + (gap ? "\n...\n" : "") + final_words_);
  if (words.empty()) return "";

  // The temporary folder's name would make each report differ from the last.
  const std::string folder = process_->folder() + '/';
  for (std::size_t at = 0; folder.size() > 1 && (at = words.find(folder)) != std::string::npos;) {
    words.erase(at, folder.size());
  }
  std::vector<std::size_t> breaks;
  for (std::size_t at = 0; at < words.size(); at++) {
    if (words[at] == '\n') breaks.push_back(at);
  }
  if (breaks.size() > 2 * lines_at_each_end) {
    const std::size_t from = breaks[lines_at_each_end - 1];
    words.replace(from, breaks[breaks.size() - lines_at_each_end] - from, "\n...");
  }
  std::string quoted = "\nIts last words:\n  | ";
  for (const char letter : words) quoted += letter == '\n' ? "\n  | " : std::string(1, letter);
  return quoted;
}

void adapter_port::give_up(const std::string& cause) {
  const std::string message = cause + last_words();
  process_.reset();
  throw std::runtime_error(message);
}

}  // namespace timsort::oracle
