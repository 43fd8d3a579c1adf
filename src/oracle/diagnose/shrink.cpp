#include "oracle/diagnose/shrink.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "oracle/cases/keys.hpp"
#include "oracle/run/observe.hpp"

namespace timsort::oracle {
namespace {

// The budget is in comparator calls, and takes about a second. The prices are in the same coin.
constexpr std::size_t budget = 600000;
constexpr std::size_t budget_for_a_note = budget / 4;
constexpr std::size_t budget_on_request = budget * 25;
constexpr std::size_t price_of_a_sort = 200;
constexpr std::size_t price_of_a_death = budget / 16;
constexpr std::size_t price_of_a_hang = budget / 6;

// The shortest input that breaks the invariants at the usual cutoffs, and is easy to read.
constexpr std::size_t short_enough_for_a_stack = 512;

std::optional<failure> failure_like(const failing_case& like, const sort_case& input,
                                    const judgement& verdict) {
  const symptom& wanted = like.seen.sign;
  for (const failure& found : verdict.failures) {
    // An error's words may change with the input. Where there is no error, they name the failure.
    if (found.sign.what == wanted.what && !verdict.first_of_two_failed &&
        (wanted.what == kind::crash || found.sign == wanted) &&
        (input.comparator.throw_at == 0 || !verdict.judged.contains(property::result))) {
      return found;
    }
  }
  return std::nullopt;
}

sort_case without(sort_case input, std::size_t lo, std::size_t hi) {
  input.keys.erase(input.keys.begin() + static_cast<std::ptrdiff_t>(lo),
                   input.keys.begin() + static_cast<std::ptrdiff_t>(hi));
  input.runs.clear();
  if (input.range) {
    for (std::size_t* bound : {&input.range->lo, &input.range->hi}) {
      *bound -= std::clamp(*bound, lo, hi) - lo;
    }
  }
  return input;
}

class shrinker {
 public:
  shrinker(port& subject, failing_case original, const profile& learned, effort given)
      : port_(subject), learned_(learned), best_(std::move(original)) {
    const kind what = kind_of(setting_of(best_.input, best_.seen), best_.seen.sign);
    // A fault of cost is no easier to read in a short case, where it is only just over its bound.
    if (facts_of(what).breaks.value_or(property::cost) == property::cost)
      budget_ = budget_for_a_note;
    if (given == effort::great) budget_ = budget_on_request;
  }

  failing_case shrink() {
    for (std::size_t before = length() + 1; length() < before && spent_ < budget_;) {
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
    for (std::size_t hi = length(); hi >= chunk && spent_ < budget_;) {
      attempt(without(best_.input, hi - chunk, hi));
      hi = std::min(hi - chunk, length());
    }
  }

  void attempt(const sort_case& input) {
    // Without its last NaN, a case is no longer about NaN.
    if (is_inconsistent(input) != is_inconsistent(best_.input)) return;
    const observation seen = observe(
        port_, input, learned_, {silence_limit::brief, false, best_.seen.sign.what == kind::leak});
    const outcome& result = seen.second ? seen.second->result : seen.first.result;
    spent_ += (1 + 2 * input.between.size()) *
              (std::max<std::uint64_t>(result.count, input.keys.size()) + price_of_a_sort);
    if (result.lost()) spent_ += result.how == ending::died ? price_of_a_death : price_of_a_hang;
    if (auto found = failure_like(best_, input, judge(input, seen, learned_))) {
      best_ = {input, std::move(*found)};
    }
  }

  port& port_;
  const profile& learned_;
  failing_case best_;
  std::size_t budget_ = budget;
  std::size_t spent_ = 0;
};

}  // namespace

std::optional<failure> recurrence(port& subject, const sort_case& input, const failing_case& like,
                                  const profile& learned) {
  return failure_like(like, input, judge(input, observe(subject, input, learned), learned));
}

failing_case shrink(port& subject, failing_case original, const profile& learned, effort given) {
  if (given == effort::none || !lists_keys(original.input) ||
      (original.seen.sign.what == kind::stack_invariant &&
       original.input.keys.size() <= short_enough_for_a_stack)) {
    return original;
  }
  return shrinker(subject, std::move(original), learned, given).shrink();
}

}  // namespace timsort::oracle
