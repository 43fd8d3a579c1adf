#include "cli/files/decimal.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <limits>

namespace timsort::cli {
namespace {

// Removes a sign from the front, and returns it.
int take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative ? -1 : 1;
}

// Removes the first digit, and any mark after it. Past the end, the digits are 0.
unsigned take_digit(std::string_view& digits) {
  if (digits.empty()) return 0;
  const auto digit = static_cast<unsigned>(digits[0] - '0');
  digits = {std::find_if(digits.begin() + 1, digits.end(), is_digit), digits.end()};
  return digit;
}

// Reads "", or the likes of "e-7".
std::optional<std::int64_t> read_exponent(std::string_view text) {
  if (text.empty()) return 0;
  text.remove_prefix(1);
  const std::int64_t sign = take_sign(text);
  std::uint32_t size = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), size);
  if (error != std::errc() || stop != text.data() + text.size()) return std::nullopt;
  return sign * size;
}

// Like 1234567, 1_234_567, 1,234,567, 1 234 567 or, in the Indian way, 12,34,567.
bool is_whole_part(std::string_view text) {
  constexpr std::size_t most_groups = 7;  // as in 64 bits
  const auto first = std::ranges::find_if_not(text, is_digit);
  if (first == text.end()) return true;
  const std::string_view mark(first, std::find_if(first, text.end(), is_digit));
  if (first == text.begin() || !is_digit(text.back())) return false;
  if (mark == "_")
    return text.find("__") == text.npos && text.find_first_not_of("0123456789_") == text.npos;
  // A0 is the no-break space of Windows' code pages, and E2 80 99 a typeset apostrophe.
  const bool is_known =
      mark.size() == 1 ? mark.find_first_of(",. '\xA0") == 0
                       : mark == "\xE2\x80\x99" || std::ranges::count(no_break_spaces, mark) > 0;
  const bool is_indian = mark == "," && text.end() - first > 4 && first[3] == ',';
  std::size_t end = text.find(mark), groups = 1;
  if (!is_known || text[0] == '0' || end > (is_indian ? 2 : 3)) return false;
  for (; end != text.npos; ++groups) {
    text.remove_prefix(end + mark.size());
    end = text.find(mark);
    const std::string_view group = text.substr(0, end);
    const std::size_t size = is_indian && end != text.npos ? 2 : 3;
    if (group.size() != size || !std::ranges::all_of(group, is_digit)) return false;
  }
  return groups <= most_groups + (is_indian ? 1 : 0);
}

}  // namespace

bool equals_in_any_case(std::string_view x, std::string_view y) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return std::ranges::equal(x, y, {}, lower, lower);
}

std::optional<decimal> decimal::parse(std::string_view text, char point) {
  decimal number;
  number.sign_ = take_sign(text);
  if (equals_in_any_case(text, "inf") || equals_in_any_case(text, "infinity")) {
    number.exponent_ = std::numeric_limits<std::int64_t>::max();
    return number;
  }
  const std::string_view mantissa = text.substr(0, std::min(text.find('e'), text.find('E')));
  const std::string_view whole = mantissa.substr(0, mantissa.find(point));
  const std::string_view fraction = mantissa.substr(std::min(whole.size() + 1, mantissa.size()));
  const std::optional<std::int64_t> exponent = read_exponent(text.substr(mantissa.size()));
  if (!exponent || whole.size() + fraction.size() == 0) return std::nullopt;
  if (!is_whole_part(whole) || !std::ranges::all_of(fraction, is_digit)) return std::nullopt;

  const std::size_t first = mantissa.find_first_of("123456789");
  if (first == std::string_view::npos) return decimal{};
  number.digits_ = mantissa.substr(first, mantissa.find_last_of("123456789") + 1 - first);
  number.exponent_ = *exponent + std::ranges::count_if(whole, is_digit) -
                     std::ranges::count(mantissa.substr(0, first), '0');
  return number;
}

int decimal::compare(const decimal& x, const decimal& y) {
  if (x.sign_ != y.sign_) return x.sign_ - y.sign_;
  if (x.exponent_ != y.exponent_) return x.exponent_ < y.exponent_ ? -x.sign_ : x.sign_;
  for (auto left = x.digits_, right = y.digits_; !left.empty() || !right.empty();) {
    const auto order = take_digit(left) <=> take_digit(right);
    if (std::is_neq(order)) return std::is_lt(order) ? -x.sign_ : x.sign_;
  }
  return 0;
}

std::int64_t decimal::rank() const {
  constexpr std::int64_t exponent_limit = 400;  // beyond any double's
  constexpr int leading_digits = 16;            // as many as then fit in 63 bits
  std::int64_t size = std::clamp(exponent_, -exponent_limit, exponent_limit) + exponent_limit;
  // Beyond the limit, where different exponents share a rank, the digits must not count.
  const bool is_moderate = exponent_ > -exponent_limit && exponent_ < exponent_limit;
  std::string_view digits = is_moderate ? digits_ : "";
  for (int place = 0; place < leading_digits; ++place) size = 10 * size + take_digit(digits);
  return sign_ * size;
}

std::optional<std::uint64_t> decimal::count() const {
  if (sign_ <= 0 || exponent_ > std::numeric_limits<std::uint64_t>::digits10) return std::nullopt;
  std::string_view digits = digits_;
  std::uint64_t value = 0;
  for (std::int64_t place = 0; place < exponent_; ++place) value = 10 * value + take_digit(digits);
  return digits.empty() ? std::optional(value) : std::nullopt;
}

}  // namespace timsort::cli
