#include "oracle/judge/shrink.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "oracle/cases/keys.hpp"

namespace timsort::oracle {
namespace {

// The budget is in comparator calls. The rest of the prices are in the same coin.
constexpr std::size_t budget = 600000;
constexpr std::size_t price_of_a_sort = 200;
constexpr std::size_t price_of_a_death = budget / 16;
constexpr std::size_t price_of_a_hang = budget / 6;

// The shortest input that breaks the invariants at the usual cutoffs, and is easy to read.
constexpr std::size_t short_enough_for_a_stack = 512;

sort_case without(sort_case input, std::size_t lo, std::size_t hi) {
  input.keys.erase(input.keys.begin() + static_cast<std::ptrdiff_t>(lo),
                   input.keys.begin() + static_cast<std::ptrdiff_t>(hi));
  if (input.range) {
    for (std::size_t* bound : {&input.range->lo, &input.range->hi}) {
      *bound -= std::clamp(*bound, lo, hi) - lo;
    }
  }
  return input;
}

class shrinker {
 public:
  shrinker(finding original, examiner& judge) : best_(std::move(original)), judge_(judge) {}

  finding shrink() {
    for (std::size_t before = length() + 1; length() < before && spent_ < budget;) {
      before = length();
      for (std::size_t chunk = std::bit_floor(length()); chunk > 0; chunk /= 2)
        remove_chunks(chunk);
    }
    sort_case ranked = best_.input;
    ranked.keys = ranks(ranked.keys);
    if (ranked != best_.input) attempt(ranked);
    return best_;
  }

 private:
  [[nodiscard]] std::size_t length() const { return best_.input.keys.size(); }

  void remove_chunks(std::size_t chunk) {
    // From the end, where a removal leaves the calls before it as they were.
    for (std::size_t hi = length(); hi >= chunk && spent_ < budget;) {
      attempt(without(best_.input, hi - chunk, hi));
      hi = std::min(hi - chunk, length());
    }
  }

  void attempt(const sort_case& input) {
    const std::uint64_t calls = judge_.calls();
    const std::size_t deaths = judge_.deaths();
    const std::size_t hangs = judge_.hangs();
    std::optional<finding> found = judge_.examine(input);
    spent_ += std::max<std::uint64_t>(judge_.calls() - calls, input.keys.size()) + price_of_a_sort +
              (judge_.deaths() - deaths) * price_of_a_death +
              (judge_.hangs() - hangs) * price_of_a_hang;
    if (found && found->what == best_.what) best_ = std::move(*found);
  }

  finding best_;
  examiner& judge_;
  std::size_t spent_ = 0;
};

}  // namespace

finding shrink(finding original, examiner& judge) {
  // Deep stacks are sent shortest first, so the first to overflow is already as small as any.
  if (original.what == kind::stack_overflow ||
      (original.what == kind::stack_invariant &&
       original.input.keys.size() <= short_enough_for_a_stack)) {
    return original;
  }
  original.input.runs.clear();
  return shrinker(std::move(original), judge).shrink();
}

}  // namespace timsort::oracle
