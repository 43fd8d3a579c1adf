#include "oracle/port/protocol.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "oracle/cases/keys.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

constexpr std::array<std::string_view, 6> step_words = {"hello",  "begin", "order",
                                                        "nested", "calls", "end"};
constexpr key largest_sent_key = std::numeric_limits<std::int32_t>::max();
constexpr std::size_t longest_message = 600;

std::int64_t number(std::string_view word) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) {
    throw protocol_error(fmt::format("it sent \"{}\" in place of a number", printable(word, 40)));
  }
  return value;
}

std::vector<place> places(std::string_view rest) {
  std::vector<place> all;
  all.reserve(rest.size() / 4);
  for (std::string_view word; !(word = take_word(rest)).empty();) {
    const std::int64_t value = number(word);
    const bool fits = value >= 0 && value <= std::numeric_limits<place>::max();
    all.push_back(fits ? static_cast<place>(value) : not_an_element);
  }
  return all;
}

// The length of the longest end of `text` that a marker starts with.
std::size_t partial_marker(std::string_view text) {
  std::size_t length = std::min(text.size(), reply_marker.size() - 1);
  while (!text.ends_with(reply_marker.substr(0, length))) length--;
  return length;
}

}  // namespace

std::string script_of(const comparator_plan& plan) {
  if (plan.throw_at != 0) return std::string(plan.throw_at - 1, '.') + '!';
  if (plan.nest_every != 0) return std::string(plan.nest_every - 1, '.') + 'n';
  return plan.lies.empty() ? "." : plan.lies;
}

std::string write_request(const sort_case& input, const sort_limits& limits) {
  const auto [lo, hi] = range_of(input);
  const auto [less, equal, greater] = input.comparator.answers;
  std::string line =
      fmt::format("sort {} {} {} {} {} {} {} {} {}", input.keys.size(), lo, hi, limits.calls,
                  limits.keep, less, equal, greater, script_of(input.comparator));
  const bool fit = std::all_of(input.keys.begin(), input.keys.end(), [](key value) {
    return value == nan_key || (value >= -largest_sent_key && value <= largest_sent_key);
  });
  const key_list ranked = fit ? key_list() : ranks(input.keys);
  for (const key value : fit ? input.keys : ranked) {
    if (value == nan_key) {
      line += " NaN";
    } else {
      append_number(line, value);
    }
  }
  return line += '\n';
}

void reply_reader::expect_reply(std::size_t length, const sort_limits& limits) {
  constexpr std::size_t bytes_per_pair = 24;
  awaited_ = step::begin;
  limits_ = limits;
  heartbeats_ = 0;
  longest_line_ = (std::size_t{1} << 20) + bytes_per_pair * (length + limits.keep);
}

std::string reply_reader::read(std::string_view bytes) {
  std::string chatter;
  while (!bytes.empty()) {
    const std::size_t newline = bytes.find('\n');
    const bool ends_line = newline != std::string_view::npos;
    pending_ += bytes.substr(0, newline);
    bytes.remove_prefix(ends_line ? newline + 1 : bytes.size());

    if (!in_line_) {
      const std::size_t marker = pending_.find(reply_marker);
      in_line_ = marker != std::string::npos;
      const std::size_t kept = ends_line ? 0 : partial_marker(pending_);
      const std::size_t stray = in_line_ ? marker : pending_.size() - kept;
      chatter.append(pending_, 0, stray);
      pending_.erase(0, in_line_ ? marker + reply_marker.size() : stray);
      if (!in_line_ && ends_line) chatter += '\n';
    }
    if (pending_.size() > longest_line_) {
      throw protocol_error(fmt::format("it sent a line of more than {} bytes", longest_line_));
    }
    if (in_line_ && ends_line) {
      read_line(pending_);
      pending_.clear();
      in_line_ = false;
    }
  }
  return chatter;
}

void reply_reader::read_line(std::string_view line) {
  lines_read_++;
  std::string_view rest = line;
  const std::string_view word = take_word(rest);
  if (word == "alive" && awaited_ == step::order) {
    if (++heartbeats_ > limits_.calls / calls_per_heartbeat + 1) {
      throw protocol_error("it said \"alive\" more often than the limit on calls allows");
    }
    return;
  }
  const auto index = static_cast<std::size_t>(awaited_);
  if (complete() || word != step_words[index]) {
    throw protocol_error(
        fmt::format("it sent \"{}{}\" where {} was due", reply_marker, printable(line, 60),
                    complete() ? "nothing" : fmt::format("\"{}\"", step_words[index])));
  }
  if (awaited_ == step::hello) read_hello(rest);
  if (awaited_ == step::order) outcome_.order = places(rest);
  if (awaited_ == step::nested) outcome_.nested = places(rest);
  if (awaited_ == step::calls) read_calls(rest);
  if (awaited_ == step::end) read_end(rest);
  awaited_ = awaited_ == step::hello ? step::nothing : static_cast<step>(index + 1);
}

void reply_reader::read_hello(std::string_view rest) {
  const std::int64_t version = number(take_word(rest));
  if (version != protocol_version) {
    throw protocol_error(fmt::format("it speaks version {}, and this program speaks version {}",
                                     version, protocol_version));
  }
  greeting_.emplace();
  for (std::string_view word; !(word = take_word(rest)).empty();) {
    greeting_->throws |= word == "throws";
    greeting_->ranges |= word == "ranges";
  }
}

void reply_reader::read_calls(std::string_view rest) {
  const std::int64_t count = number(take_word(rest));
  if (count < 0) throw protocol_error("it sent a negative count of calls");
  outcome_.count = static_cast<std::uint64_t>(count);
  const std::vector<place> logged = places(rest);
  const std::uint64_t due = 2 * std::min(outcome_.count, limits_.keep);
  if (logged.size() != due) {
    throw protocol_error(fmt::format("it counted {} calls, and sent {} places where {} were due",
                                     count, logged.size(), due));
  }
  outcome_.calls.reserve(logged.size() / 2);
  for (std::size_t i = 0; i < logged.size(); i += 2) {
    outcome_.calls.push_back({logged[i], logged[i + 1]});
  }
}

void reply_reader::read_end(std::string_view rest) {
  const std::string_view word = take_word(rest);
  if (word != "ok" && word != "error") {
    throw protocol_error(
        fmt::format(R"(it ended a reply with "{}", not "ok" or "error")", printable(word, 40)));
  }
  outcome_.how = word == "ok" ? ending::returned : ending::threw;
  if (outcome_.how == ending::threw) outcome_.message = printable(rest, longest_message);
}

outcome reply_reader::take_outcome() { return std::exchange(outcome_, {}); }

}  // namespace timsort::oracle
