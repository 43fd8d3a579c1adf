#include "languages/call_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "languages/tool.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

// The line of a compiler's or a runtime's output that says what went wrong.
std::string gist_of(const std::string& message) {
  const std::vector<std::string> lines = split(message, '\n');
  const auto names_error = [](const std::string& line) { return line.find("rror") != line.npos; };
  const auto found = std::ranges::find_if(lines, names_error);
  const std::string& line = found == lines.end() ? lines.back() : *found;
  return printable(line.substr(std::min(line.find_first_not_of(" |"), line.size())), 200);
}

}  // namespace

bool call_search::confirms(const port_call& call) {
  trial sorts(host_.prepare(call), call, port_.timeout_seconds);
  if (sorts.reaches_comparator()) return !sorts.wants_a_boolean();
  // A port that fails on some inputs, and returns on the usual one, has taken the call too.
  const trial_score score = sorts.score();
  return score.compared || (score.failed && score.returned_first);
}

std::optional<call_search::attempt> call_search::run(candidate one) {
  port_call& call = one.call;
  call.ranges = port_.ranges || (!one.is_given && uses_name(call.expression, "hi"));
  const auto record = [&](const std::string& what) {
    attempts_ += fmt::format("\n  {}{}\n      {}", call.expression,
                             call.numbers ? ", on numbers" : "", what);
  };
  try {
    trial sorts(host_.prepare(call), call, port_.timeout_seconds);
    any_started_ = true;
    attempt result{one, sorts.reaches_comparator(), false, {}};
    if (result.reached && one.order.starts_with("cmp")) {
      result.uses_order = !sorts.wants_a_boolean();
    } else {
      result.uses_order = result.reached && one.order == "key";
    }
    result.score = sorts.score();
    result.reached |= result.score.compared;
    record(result.score.first_flaw.empty() ? "sorted without calling the comparator"
                                           : result.score.first_flaw);
    return result;
  } catch (const build_error& error) {
    if (!first_build_error_) first_build_error_ = error.what();
    record(gist_of(error.what()));
    return std::nullopt;
  }
}

void call_search::consider(const attempt& result, bool is_only_shape) {
  const trial_score& score = result.score;
  // The error may well be about the argument that we made up.
  if (result.tried.is_guess && !score.returned_first && !score.put_in_order) return;
  // With numbers no call is seen, so the sign of work is that they moved. Where types leave one way
  // to call a function, even a crash before any of that is the port's.
  const bool is_at_work = result.reached || (result.tried.call.numbers && score.moved) ||
                          (is_only_shape && score.failed);
  // Stability is left out against numbers, where it cannot be seen.
  const auto merit = [](const attempt& one) {
    return std::tuple(one.score.sorted, !one.tried.call.numbers, one.score.flawless,
                      one.score.moved, !one.score.emptied,
                      one.uses_order || one.tried.order != "cmp");
  };
  if (is_at_work && (!best_ || merit(result) > merit(*best_))) best_ = result;
}

// The port may have sorted, and left its result where it was not looked for.
void call_search::try_other_results(const attempt& plain) {
  if (plain.score.failed || plain.tried.is_given) return;
  std::vector<std::string> expressions;
  const std::string& usual = plain.tried.call.expression;
  if (!plain.score.moved && !plain.tried.held.empty()) {
    expressions = {plain.tried.held, fmt::format("held({})", usual)};
    if (expressions[0] == expressions[1]) expressions.pop_back();
  }
  if (host_.syntax().has_steps && (plain.score.emptied || plain.tried.call.numbers)) {
    expressions.push_back(fmt::format("steps({})", usual));
  }
  for (const std::string& expression : expressions) {
    candidate other = plain.tried;
    other.call.expression = expression;
    const std::optional<attempt> result = sorted_all() ? std::nullopt : run(other);
    if (result && !result->score.failed) consider(*result, false);
  }
}

void call_search::search(std::vector<candidate> candidates) {
  const bool is_typed = host_.syntax().is_typed;
  const bool is_only_shape = is_typed && std::ranges::all_of(candidates, [&](const candidate& one) {
                               return !one.is_given && !uses_name(one.call.expression, "hi");
                             });
  while (!candidates.empty() && !sorted_all()) {
    const std::optional<attempt> result = run(candidates.front());
    candidates.erase(candidates.begin());
    if (!result) continue;
    consider(*result, is_only_shape);
    if (!best_ && !result->tried.call.numbers) continue;
    if (!sorted_all() && (result->reached || result->tried.call.numbers))
      try_other_results(*result);
    if (!best_) continue;
    std::erase_if(candidates, [&](const candidate& other) {
      // A crash says nothing of the kind of comparator that was wanted.
      const bool may_be_meant =
          other.order == result->tried.order || (result->score.lost && other.order == "less");
      return other.function != best_->tried.function || (result->uses_order && !may_be_meant);
    });
  }
}

std::optional<port_call> call_search::choose(const std::vector<candidate>& candidates) {
  best_.reset();
  std::vector<candidate> on_elements;
  std::vector<candidate> on_numbers;
  for (candidate one : candidates) {
    const bool fixes_its_type = !one.call.element.empty();
    if (!one.call.numbers && !port_.numbers) on_elements.push_back(one);
    // A port that takes any type may yet do sums with its elements.
    const bool may_need_numbers = one.is_given || (!fixes_its_type && one.order.empty());
    if (one.call.numbers || port_.numbers || may_need_numbers) {
      one.call.numbers = true;
      on_numbers.push_back(one);
    }
  }
  search(on_elements);
  const bool may_be_numbers =
      !best_ || !best_->reached ||
      (!best_->tried.call.passes_comparator() && !host_.syntax().is_typed && !sorted_all());
  if (may_be_numbers) {
    if (best_) {
      std::erase_if(on_numbers, [&](auto& one) { return one.function != best_->tried.function; });
    }
    search(on_numbers);
  }
  return best_ ? std::optional(best_->tried.call) : std::nullopt;
}

std::optional<std::string> call_search::build_failure() const {
  return any_started_ ? std::nullopt : first_build_error_;
}

}  // namespace timsort::languages
