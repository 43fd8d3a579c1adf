// Numbers as text, compared exactly.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace timsort::cli {

// A view of a number such as -12, 0.50, 1e-7 or inf, of any size and precision.
class decimal {
 public:
  static std::optional<decimal> parse(std::string_view text);

  // Below, at or above 0.
  friend int compare(const decimal& x, const decimal& y);

  // The sign, the exponent and the leading digits in one word. Of two numbers whose ranks differ,
  // the one with the lower rank is the lesser.
  std::int64_t rank() const;

 private:
  int sign_ = 0;               // -1, 0 or 1
  std::int64_t exponent_ = 0;  // the value is 0.digits times 10 to this power
  std::string_view digits_;    // from the first to the last that is not 0; may hold the point
};

// Whether the two words differ only in the case of ASCII letters. `lower` has no capitals.
bool equals_in_any_case(std::string_view word, std::string_view lower);

}  // namespace timsort::cli
