#include "oracle/run/probing.hpp"

#include <algorithm>

#include "oracle/judge/cost.hpp"
#include "oracle/probe/learn.hpp"
#include "oracle/run/observe.hpp"

namespace timsort::oracle {
namespace {

// Probes are many, and a port that cannot stand them has little to teach.
constexpr std::size_t most_deaths_in_probing = 3;

}  // namespace

probing probe_port(port& subject, std::size_t max_length, dialect_matcher& matcher) {
  probing result;
  if (subject.features().numbers) return result;
  const profile nothing_known;
  std::size_t deaths = 0;
  bool given_up = false;
  bool compares = false;
  std::optional<std::pair<sort_case, observation>> costly;
  const auto sort = [&](const key_list& keys) -> std::optional<call_list> {
    if (given_up) return std::nullopt;
    const sort_case input = case_of(keys);
    const observation seen = observe(subject, input, nothing_known);
    const judgement verdict = judge(input, seen, nothing_known);
    const failure* wrong = verdict.wrong_result();
    const auto is_alike = [&](const failing_case& known) {
      return known.seen.sign.what == wrong->sign.what;
    };
    if (wrong != nullptr && std::ranges::none_of(result.failures, is_alike)) {
      result.failures.push_back({input, *wrong});
    }
    if (!costly && std::ranges::any_of(verdict.failures, is_over_the_bound)) costly = {input, seen};
    compares |= seen.first.result.count != 0;
    deaths += seen.first.result.how == ending::died ? 1 : 0;
    given_up = deaths == most_deaths_in_probing || seen.first.stopped() ||
               seen.first.result.how == ending::hung;
    std::optional<whole_sort> whole = as_whole_sort(input, seen);
    if (!whole) return std::nullopt;
    matcher.observe(input, *whole);
    return wrong != nullptr ? std::nullopt : std::optional(std::move(whole->calls));
  };
  result.learned = learn_profile({sort, max_length});
  result.learned.compares = compares;
  // The bound depends on what has been learned since.
  if (costly) {
    for (const failure& one : judge(costly->first, costly->second, result.learned).failures) {
      if (is_over_the_bound(one)) result.failures.push_back({costly->first, one});
    }
  }
  return result;
}

}  // namespace timsort::oracle
