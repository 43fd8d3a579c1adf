#include "oracle/port/protocol.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "oracle/cases/keys.hpp"
#include "oracle/port/binary_list.hpp"
#include "oracle/port/last_words.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

// In the order of reply_reader::step.
constexpr std::array<std::string_view, 7> step_words = {"hello", "begin",  "order", "nested",
                                                        "calls", "sorted", "end"};
constexpr std::array<std::pair<std::string_view, bool port_features::*>, 7> feature_words = {
    {{"throws", &port_features::throws},
     {"ranges", &port_features::ranges},
     {"wide", &port_features::wide},
     {"fractions", &port_features::fractions},
     {"binary", &port_features::binary},
     {"runs", &port_features::runs},
     {"numbers", &port_features::numbers}}};
constexpr std::string_view longest_word = "longest=";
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

// A number that does not fit is no place and no key.
std::vector<place> list_in_words(std::string_view rest) {
  std::vector<place> all;
  all.reserve(rest.size() / 4);
  for (std::string_view word; !(word = take_word(rest)).empty();) {
    const std::int64_t value = number(word);
    all.push_back(std::in_range<place>(value) ? static_cast<place>(value)
                                              : std::numeric_limits<place>::min());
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

key_list keys_as_sent(const sort_case& input) {
  const bool fit = std::ranges::all_of(input.keys, [](key value) {
    return value == nan_key || (value >= -largest_sent_key && value <= largest_sent_key);
  });
  return fit ? keys_of(input) : ranks(input.keys);
}

std::string write_runs_request(const run_list& runs, const sort_limits& limits) {
  return fmt::format("runs {} {}\n", limits.calls, fmt::join(runs, " "));
}

std::string write_request(const sort_case& input, const sort_limits& limits, bool binary) {
  const auto [lo, hi] = range_of(input);
  std::string line =
      fmt::format("sort {} {} {} {} {} {} {}", length_of(input), lo, hi, limits.calls, limits.keep,
                  fmt::join(input.comparator.answers, " "), script_of(input.comparator));
  const key_list keys = keys_as_sent(input);
  if (binary && std::ranges::find(keys, nan_key) == keys.end()) {
    append_block(line, std::span(keys));
    return line;
  }
  for (const key value : keys) {
    if (value == nan_key) {
      line += " NaN";
    } else {
      append_number(line, value);
    }
  }
  line += '\n';
  return line;
}

void reply_reader::expect_reply(std::size_t length, const sort_limits& limits) {
  constexpr std::size_t bytes_per_pair = 24;
  awaited_ = step::begin;
  limits_ = limits;
  heartbeats_ = 0;
  by_runs_ = false;
  longest_line_ = (std::size_t{1} << 20) + bytes_per_pair * (length + limits.keep);
}

void reply_reader::expect_summary(const sort_limits& limits) {
  expect_reply(0, limits);
  by_runs_ = true;
}

std::string reply_reader::read(std::string_view bytes) {
  std::string chatter;
  while (!bytes.empty()) {
    if (block_bytes_ != 0) {
      read_block(bytes);
      continue;
    }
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
      in_line_ = block_bytes_ != 0;
    }
  }
  return chatter;
}

void reply_reader::read_line(std::string_view line) {
  lines_read_++;
  std::string_view rest = line;
  const std::string_view word = take_word(rest);
  if (word == "alive" && (awaited_ == step::order || awaited_ == step::sorted)) {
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
  if (awaited_ == step::hello) return read_hello(rest);
  if (awaited_ == step::sorted) return read_summary(rest);
  if (awaited_ == step::end) return read_end(rest);
  if (awaited_ != step::begin) return read_list(rest);
  awaited_ = by_runs_ ? step::sorted : step::order;
}

void reply_reader::read_hello(std::string_view rest) {
  const std::int64_t version = number(take_word(rest));
  if (version != protocol_version) {
    throw protocol_error(fmt::format("it speaks version {}, and this program speaks version {}",
                                     version, protocol_version));
  }
  greeting_.emplace();
  awaited_ = step::nothing;
  for (std::string_view word; !(word = take_word(rest)).empty();) {
    for (const auto& [name, offered] : feature_words) (*greeting_).*offered |= word == name;
    if (word.starts_with(longest_word)) {
      greeting_->longest = static_cast<std::size_t>(
          std::clamp<std::int64_t>(number(word.substr(longest_word.size())), 1, max_case_length));
    }
  }
}

void reply_reader::read_list(std::string_view rest) {
  if (awaited_ == step::calls) {
    const std::int64_t count = number(take_word(rest));
    if (count < 0) throw protocol_error("it sent a negative count of calls");
    outcome_.count = static_cast<std::uint64_t>(count);
  }
  std::string_view after = rest;
  const std::string_view word = take_word(after);
  if (awaited_ == step::calls && word == "threads") {
    outcome_.in_threads = true;
    awaited_ = step::end;
    return;
  }
  if (!word.starts_with('#')) return take_list(list_in_words(rest));
  const auto size = static_cast<std::uint64_t>(number(word.substr(1)));
  if (size > longest_line_ / bytes_per_number || !take_word(after).empty()) {
    throw protocol_error(fmt::format("it sent \"{}\" for the size of a list", printable(rest, 40)));
  }
  block_bytes_ = size * bytes_per_number;
  if (size == 0) take_list({});
}

void reply_reader::read_block(std::string_view& bytes) {
  const std::size_t size = std::min(bytes.size(), block_bytes_ - pending_.size());
  pending_ += bytes.substr(0, size);
  bytes.remove_prefix(size);
  if (pending_.size() < block_bytes_) return;
  take_list(numbers_in_block(pending_));
  pending_.clear();
  block_bytes_ = 0;
  in_line_ = false;
}

void reply_reader::take_list(std::vector<place> list) {
  if (awaited_ != step::order || !greeting_ || !greeting_->numbers) {
    for (place& at : list) at = std::max(at, not_an_element);
  }
  if (awaited_ != step::calls) {
    (awaited_ == step::order ? outcome_.order : outcome_.nested) = std::move(list);
    awaited_ = awaited_ == step::order ? step::nested : step::calls;
    return;
  }
  const std::uint64_t due = 2 * std::min(outcome_.count, limits_.keep);
  if (list.size() != due) {
    throw protocol_error(fmt::format("it counted {} calls, and sent {} places where {} were due",
                                     outcome_.count, list.size(), due));
  }
  outcome_.calls.resize(list.size() / 2);
  for (std::size_t k = 0; k < outcome_.calls.size(); k++) {
    outcome_.calls[k] = {list[2 * k], list[2 * k + 1]};
  }
  awaited_ = step::end;
}

void reply_reader::read_summary(std::string_view rest) {
  const std::int64_t size = number(take_word(rest));
  const std::int64_t right = number(take_word(rest));
  if (right < 0 || right > size) {
    throw protocol_error(fmt::format("it said that {} of {} positions were right", right, size));
  }
  outcome_.size = static_cast<std::size_t>(size);
  outcome_.first_wrong = static_cast<std::size_t>(right);
  awaited_ = step::end;
}

void reply_reader::read_end(std::string_view rest) {
  const std::string_view word = take_word(rest);
  if (word != "ok" && word != "leak" && word != "error" && word != "memory") {
    throw protocol_error(
        fmt::format(R"(it ended a reply with "{}", not "ok", "leak", "error" or "memory")",
                    printable(word, 40)));
  }
  awaited_ = step::nothing;
  if (word == "leak") {
    const std::int64_t bytes = number(take_word(rest));
    if (bytes < 0) throw protocol_error("it sent a negative count of bytes");
    outcome_.leaked = static_cast<std::uint64_t>(bytes);
  }
  if (word == "ok" || word == "leak") return;
  outcome_.how = ending::threw;
  outcome_.message = printable(rest, longest_message);
  outcome_.cause = word == "memory" ? error_cause::memory : cause_of(outcome_.message);
}

outcome reply_reader::take_outcome() { return std::exchange(outcome_, {}); }

}  // namespace timsort::oracle
