#include "cli/table/patterns.hpp"

#include <algorithm>
#include <cmath>
#include <timsort/handles.hpp>
#include <utility>

#include "cli/wording.hpp"

namespace timsort::cli {
namespace {

template <class Key>
std::vector<double> generated(std::size_t n, Key key_at) {
  std::vector<double> keys(n);
  for (std::size_t i = 0; i < n; ++i) keys[i] = static_cast<double>(key_at(i));
  return keys;
}

std::vector<double> sorted(const std::vector<double>& keys) {
  std::vector<handle> order = indices(keys.size());
  require_finished(
      sort_handles(order, [&](handle x, handle y) { return compare_keys(keys, x, y); }));
  return generated(keys.size(), [&](std::size_t i) { return keys.begin()[order[i]]; });
}

}  // namespace

double wichmann_hill::draw() {
  x_ = 171 * x_ % 30269;
  y_ = 172 * y_ % 30307;
  z_ = 170 * z_ % 30323;
  const double sum = x_ / 30269.0 + y_ / 30307.0 + z_ / 30323.0;
  return sum - std::floor(sum);
}

std::size_t wichmann_hill::index_below(std::size_t n) {
  return static_cast<std::size_t>(draw() * static_cast<double>(n));
}

// Ten times, a prefix is cut off and appended in reverse.
std::vector<double> pattern_source::random_list(std::size_t n) {
  std::vector<double> keys = generated(n, [&](std::size_t) { return floats_.draw(); });
  for (int unused = 0; unused < 16; ++unused) floats_.draw();
  for (int cut = 0; cut < 10; ++cut) {
    const auto end = keys.begin() + static_cast<std::ptrdiff_t>(harness_.index_below(n));
    std::reverse(keys.begin(), end);
    std::rotate(keys.begin(), end, keys.end());
  }
  return keys;
}

std::array<std::vector<double>, pattern_names.size()> pattern_source::next(std::size_t n) {
  std::vector<double> random = random_list(n);

  std::vector<double> three_exchanges = sorted(random);
  std::vector<double> ten_new = three_exchanges;
  for (int exchange = 0; exchange < 3; ++exchange) {
    const std::size_t first = harness_.index_below(n);
    std::swap(three_exchanges[first], three_exchanges[harness_.index_below(n)]);
  }
  for (std::size_t i = n - 10; i < n; ++i) ten_new[i] = harness_.draw();

  const std::size_t half = n / 2;
  return {generated(n, [&](std::size_t i) { return n - i; }),
          generated(n, [](std::size_t i) { return i; }),
          std::vector<double>(n),
          std::move(random),
          std::move(three_exchanges),
          std::move(ten_new),
          generated(n, [](std::size_t i) { return i % 4; }),
          generated(n, [&](std::size_t i) { return i < half ? half - 1 - i : i - half; })};
}

}  // namespace timsort::cli
