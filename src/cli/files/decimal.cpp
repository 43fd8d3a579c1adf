#include "cli/files/decimal.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace timsort::cli {
namespace {

constexpr std::int64_t infinite_exponent = std::numeric_limits<std::int64_t>::max();

bool is_digit(char next) { return next >= '0' && next <= '9'; }

std::size_t skip_digits(std::string_view text, std::size_t at) {
  while (at < text.size() && is_digit(text[at])) ++at;
  return at;
}

// Removes a sign from the front, and returns it.
int take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative ? -1 : 1;
}

// Reads "", or the likes of "e-7".
std::optional<std::int64_t> read_exponent(std::string_view text) {
  if (text.empty()) return 0;
  if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
  text.remove_prefix(1);
  const std::int64_t sign = take_sign(text);
  std::uint32_t size = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), size);
  if (error != std::errc() || stop != text.data() + text.size()) return std::nullopt;
  return sign * size;
}

int compare_digits(std::string_view x, std::string_view y) {
  while (!x.empty() && !y.empty()) {
    if (x[0] == '.') x.remove_prefix(1);
    if (y[0] == '.') y.remove_prefix(1);
    if (x[0] != y[0]) return x[0] < y[0] ? -1 : 1;
    x.remove_prefix(1);
    y.remove_prefix(1);
  }
  return static_cast<int>(!x.empty()) - static_cast<int>(!y.empty());
}

}  // namespace

bool equals_in_any_case(std::string_view word, std::string_view lower) {
  return std::ranges::equal(word, lower, [](char mixed, char small) {
    return (mixed >= 'A' && mixed <= 'Z' ? mixed - 'A' + 'a' : mixed) == small;
  });
}

std::optional<decimal> decimal::parse(std::string_view text) {
  decimal number;
  number.sign_ = take_sign(text);
  if (equals_in_any_case(text, "inf") || equals_in_any_case(text, "infinity")) {
    number.exponent_ = infinite_exponent;
    return number;
  }

  const std::size_t point = skip_digits(text, 0);
  const std::size_t end =
      text.substr(point).starts_with('.') ? skip_digits(text, point + 1) : point;
  const std::string_view mantissa = text.substr(0, end);
  const std::optional<std::int64_t> exponent = read_exponent(text.substr(end));
  if (mantissa.empty() || mantissa == "." || !exponent) return std::nullopt;

  const std::size_t first = mantissa.find_first_not_of("0.");
  if (first == std::string_view::npos) return decimal{};
  number.digits_ = mantissa.substr(first, mantissa.find_last_not_of("0.") + 1 - first);
  number.exponent_ = *exponent + static_cast<std::int64_t>(point) -
                     static_cast<std::int64_t>(first) + (first > point ? 1 : 0);
  return number;
}

int compare(const decimal& x, const decimal& y) {
  if (x.sign_ != y.sign_) return x.sign_ - y.sign_;
  if (x.exponent_ != y.exponent_) return x.exponent_ < y.exponent_ ? -x.sign_ : x.sign_;
  return x.sign_ * compare_digits(x.digits_, y.digits_);
}

std::int64_t decimal::rank() const {
  constexpr std::int64_t exponent_limit = 400;
  constexpr int leading_digits = 16;
  std::int64_t size = std::clamp(exponent_, -exponent_limit, exponent_limit) + exponent_limit;
  // Beyond the limit, where different exponents share a rank, the digits must not count.
  const bool is_moderate = exponent_ > -exponent_limit && exponent_ < exponent_limit;
  std::string_view digits = is_moderate ? digits_ : "";
  for (int place = 0; place < leading_digits; ++place) {
    if (digits.starts_with('.')) digits.remove_prefix(1);
    size = 10 * size + (digits.empty() ? 0 : digits[0] - '0');
    if (!digits.empty()) digits.remove_prefix(1);
  }
  return sign_ * size;
}

}  // namespace timsort::cli
