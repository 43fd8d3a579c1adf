#include "oracle/port/serve.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <istream>
#include <ostream>
#include <stdexcept>
#include <timsort/handles.hpp>

#include "oracle/port/protocol.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

struct request {
  index_range range;
  sort_limits limits;
  std::array<int, 3> answers{};
  std::string_view script;
  key_list keys;
};

template <class Number>
void take_number(std::string_view& rest, Number& value) {
  const std::string_view word = take_word(rest);
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size()) {
    throw std::invalid_argument("a request has '" + printable(word, 40) + "' in place of a number");
  }
}

request read_request(std::string_view rest) {
  request asked;
  std::size_t length = 0;
  if (take_word(rest) != "sort") throw std::invalid_argument("a request must start with 'sort'");
  take_number(rest, length);
  take_number(rest, asked.range.lo);
  take_number(rest, asked.range.hi);
  take_number(rest, asked.limits.calls);
  take_number(rest, asked.limits.keep);
  for (int& answer : asked.answers) take_number(rest, answer);
  asked.script = take_word(rest);
  for (std::string_view word; !(word = take_word(rest)).empty();) {
    key& value = asked.keys.emplace_back(nan_key);
    if (word != "NaN") take_number(word, value);
  }
  if (asked.script.empty() || asked.keys.size() != length || asked.range.lo > asked.range.hi ||
      asked.range.hi > length) {
    throw std::invalid_argument("a request's length, range and keys do not agree");
  }
  return asked;
}

// 0, 1 or 2 for less, equal or greater.
std::size_t relation(const key_list& keys, handle x, handle y) {
  const key first = keys[static_cast<std::size_t>(x) % keys.size()];
  const key second = keys[static_cast<std::size_t>(y) % keys.size()];
  if (first == second || first == nan_key || second == nan_key) return 1;
  return first < second ? 0 : 2;
}

template <class Compare>
void sort_or_throw(std::span<handle> items, Compare compare, const dialect& which) {
  const timsort_status status = sort_handles(items, compare, {which, nullptr});
  if (status != TIMSORT_OK) throw std::runtime_error(timsort_status_message(status));
}

void say(std::ostream& replies, std::string_view words, const std::vector<handle>& places = {}) {
  std::string line = std::string(reply_marker).append(words);
  for (const handle item : places) append_number(line, item);
  replies << line << '\n' << std::flush;
}

void answer(const dialect& which, const request& asked, std::ostream& replies) {
  std::vector<handle> items = indices(asked.keys.size());
  std::vector<handle> nested;
  std::vector<handle> calls;
  std::uint64_t count = 0;

  const auto descending = [&](handle x, handle y) {
    return 1 - static_cast<int>(relation(asked.keys, x, y));
  };
  const auto compare = [&](handle x, handle y) {
    const char step = asked.script[count % asked.script.size()];
    if (++count <= asked.limits.keep) calls.insert(calls.end(), {x, y});
    if (count > asked.limits.calls || step == '!') {
      throw std::runtime_error("the comparator failed on purpose");
    }
    if (count % calls_per_heartbeat == 0) say(replies, "alive");
    if (step == 'n') {
      nested = indices(items.size());
      for (handle& item : nested) item += static_cast<handle>(items.size());
      sort_or_throw(nested, descending, which);
    } else if (step != '.') {
      return step == '<' ? -1 : step == '>' ? 1 : 0;
    }
    return asked.answers[relation(asked.keys, x, y)];
  };

  say(replies, "begin");
  std::string end = "end ok";
  try {
    const auto [lo, hi] = asked.range;
    sort_or_throw(std::span(items).subspan(lo, hi - lo), compare, which);
  } catch (const std::runtime_error& error) {
    end = fmt::format("end error {}", error.what());
  }
  say(replies, "order", items);
  say(replies, "nested", nested);
  say(replies, fmt::format("calls {}", count), calls);
  say(replies, end);
}

}  // namespace

void serve_dialect(const dialect& which, std::istream& requests, std::ostream& replies) {
  say(replies, fmt::format("hello {} throws ranges", protocol_version));
  for (std::string line; std::getline(requests, line);) answer(which, read_request(line), replies);
}

}  // namespace timsort::oracle
