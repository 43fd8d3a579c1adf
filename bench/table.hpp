// One of the benchmark's tables: a row for each cell as it is timed, then a summary.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <string>
#include <utility>

#include "timing.hpp"

namespace bench {

struct settings {
  std::size_t rounds = 9;
  std::string only;  // leaves out the rows whose table and type do not contain this text
};

class table {
 public:
  table(std::string title, settings how) : title_(std::move(title)), how_(std::move(how)) {}

  bool wants(const std::string& type) const {
    return (title_ + " " + type).find(how_.only) != std::string::npos;
  }

  template <class Container, class Less>
  void add(const std::string& type, const std::string& shape, bool nearly_sorted, std::size_t n,
           const Container& input, Less less) {
    if (!wants(type)) return;
    if (cells_++ == 0) {
      std::printf("\n%-24s %-12s %8s %10s %8s %8s\n", title_.c_str(), "input", "n", "std ns/el",
                  "timsort", "rival");
    }
    const timing cell = time_sorts(input, static_cast<std::ptrdiff_t>(n), less, how_.rounds);
    std::printf("%-24s %-12s %8zu %10.1f %8.2f %8.2f\n", type.c_str(), shape.c_str(), n,
                cell.baseline_ns, cell.timsort_ratio, cell.rival_ratio);
    std::fflush(stdout);
    timsort_logs_ += std::log(cell.timsort_ratio);
    rival_logs_ += std::log(cell.rival_ratio);
    if (n < long_enough) return;
    const named_ratio ours{cell.timsort_ratio, type + ", " + shape + ", " + std::to_string(n)};
    worst_ = std::max(worst_, ours);
    if (nearly_sorted) worst_nearly_sorted_ = std::max(worst_nearly_sorted_, ours);
  }

  // Returns the number of cells.
  int sum_up() const {
    if (cells_ == 0) return 0;
    std::printf("geometric mean of %2d cells %39.2f %8.2f\n", cells_,
                std::exp(timsort_logs_ / cells_), std::exp(rival_logs_ / cells_));
    print_worst("cell", worst_);
    print_worst("nearly sorted cell", worst_nearly_sorted_);
    return cells_;
  }

 private:
  // A shorter sort takes microseconds whatever its ratio.
  static constexpr std::size_t long_enough = 1000;

  using named_ratio = std::pair<double, std::string>;

  static void print_worst(const char* kind, const named_ratio& worst) {
    if (worst.second.empty()) return;
    std::printf("worst %s of %zu elements or more: %.2f (%s)\n", kind, long_enough, worst.first,
                worst.second.c_str());
  }

  std::string title_;
  settings how_;
  int cells_ = 0;
  double timsort_logs_ = 0;
  double rival_logs_ = 0;
  named_ratio worst_;
  named_ratio worst_nearly_sorted_;
};

}  // namespace bench
