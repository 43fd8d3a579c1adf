// Numbers as text, compared exactly.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace timsort::cli {

// Plain, narrow, thin and as wide as a digit. Each may be between groups of digits.
inline constexpr std::array<std::string_view, 4> no_break_spaces{"\xC2\xA0", "\xE2\x80\xAF",
                                                                 "\xE2\x80\x89", "\xE2\x80\x87"};

inline bool is_digit(char next) { return next >= '0' && next <= '9'; }

// A view of a number such as -12, 0.50, 1e-7, 1,234.5, 1_000 or inf, of any size and precision.
class decimal {
 public:
  // `point` is the decimal mark, '.' or ','. The other one may group the thousands.
  static std::optional<decimal> parse(std::string_view text, char point = '.');

  // Below, at or above 0.
  static int compare(const decimal& x, const decimal& y);

  // The sign, the exponent and the leading digits in one word. Of two numbers whose ranks differ,
  // the one with the lower rank is the lesser.
  std::int64_t rank() const;

  // The value, if it is a whole number above 0 and below 10^19.
  std::optional<std::uint64_t> count() const;

 private:
  int sign_ = 0;               // -1, 0 or 1
  std::int64_t exponent_ = 0;  // the value is 0.digits times 10 to this power
  std::string_view digits_;    // from the first to the last that is not 0, with any marks between
};

// Whether the two words differ only in the case of ASCII letters.
bool equals_in_any_case(std::string_view x, std::string_view y);

}  // namespace timsort::cli
