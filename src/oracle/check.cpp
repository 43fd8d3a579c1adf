#include "oracle/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <stdexcept>

#include "oracle/check_call.hpp"
#include "oracle/run/adapter_test.hpp"
#include "oracle/run/parallel.hpp"

namespace timsort::oracle {
namespace {

// Joins what was found through each call. The first that is added speaks for the port's design and
// its properties. The others can break a property, or leave it in doubt, but never make it hold.
class joint_result {
 public:
  explicit joint_result(const std::vector<bound_call>& calls) : calls_(calls) {
    result_.calls.resize(calls.size());
  }

  void add(std::size_t index, call_result one) {
    result_.calls[index] = {one.totals.cases(), one.scope.features.numbers};
    for (reported_finding& found : one.findings) add_finding(index, std::move(found), one.scope);
    if (result_.ended_by.empty() && !one.ended_by.empty()) {
      result_.ended_by =
          index == 0 ? one.ended_by
                     : fmt::format("with the call {}, {}", calls_[index].call, one.ended_by);
    }
    if (first_) {
      first_->totals.absorb(one.totals);
    } else {
      first_ = std::move(one);
    }
  }

  [[nodiscard]] bool is_empty() const { return !first_; }
  [[nodiscard]] bool has_ended() const { return !result_.ended_by.empty(); }

  [[nodiscard]] std::set<kind> kinds_found() const {
    std::set<kind> found;
    for (const finding& one : result_.findings) found.insert(one.what);
    return found;
  }

  check_result conclude() {
    std::ranges::stable_partition(result_.findings, &finding::is_fault);
    result_.learned = first_->scope.learned;
    result_.adapter_ignores = ignored_parts(first_->scope.features);
    result_.families = first_->totals.families();
    result_.properties = first_->totals.properties(result_.findings, first_->scope);
    // A dialect must match on every input, not only on those that the port sorts in one thread.
    if (!first_->totals.saw_threads()) {
      result_.dialects = first_->dialects;
      result_.nearest = first_->nearest;
    }
    return result_;
  }

 private:
  void add_finding(std::size_t index, reported_finding found, const check_scope& scope) {
    const auto known = std::ranges::find(result_.findings, found.what, &finding::what);
    if (known != result_.findings.end()) {
      known->failing_cases += found.failing_cases;
      known->families.merge(found.families);
      return;
    }
    found.call = index;
    if (const auto more = calls_[index].advice.find(found.what);
        more != calls_[index].advice.end()) {
      found.advice += (found.advice.empty() ? "" : "\n") + more->second;
    }
    if (found.what == kind::stack_invariant) result_.risk = overflow_risk_of(scope.learned);
    result_.findings.push_back(std::move(found));
  }

  const std::vector<bound_call>& calls_;
  std::optional<call_result> first_;
  check_result result_;
};

// What has been found through other calls must not be lost to an error in this one.
template <class Work>
call_result or_its_error(Work work) {
  try {
    return work();
  } catch (const std::runtime_error& error) {
    call_result failed;
    failed.ended_by = error.what();
    return failed;
  }
}

}  // namespace

std::vector<bound_call> calls_of(const bound_port& bound, double timeout_seconds) {
  std::vector<bound_call> calls;
  calls.reserve(bound.bindings.size());
  for (const binding& one : bound.bindings) {
    const auto make_port = [one, timeout_seconds] { return open_port(one, timeout_seconds); };
    calls.push_back({make_port, one.call, one.advice});
  }
  return calls;
}

std::size_t check_result::cases() const {
  std::size_t total = 0;
  for (const family_result& group : families) total += group.cases;
  return total;
}

std::size_t check_result::skipped() const {
  std::size_t total = 0;
  for (const family_result& group : families) total += group.skipped();
  return total;
}

check_result check_port(const std::vector<bound_call>& calls, const check_options& options) {
  std::mutex progress_mutex;
  check_options shared = options;
  shared.progress = [&](const progress_step& step) {
    const std::scoped_lock lock(progress_mutex);
    if (options.progress) options.progress(step);
  };

  joint_result joint(calls);
  joint.add(0, check_whole(calls[0], shared));
  if (joint.has_ended()) return joint.conclude();

  std::vector<call_result> others(calls.size() - 1);
  const std::set<kind> known = joint.kinds_found();
  in_parallel(others.size(), options.jobs, [&](std::size_t k) {
    others[k] = or_its_error([&] { return check_short(calls[k + 1], shared, known); });
  });
  for (std::size_t k = 0; k < others.size(); k++) joint.add(k + 1, std::move(others[k]));
  return joint.conclude();
}

check_result replay_case(const std::vector<bound_call>& calls, sort_case input, bool shrink) {
  joint_result joint(calls);
  std::optional<std::string_view> lacking;
  for (std::size_t k = 0; k < calls.size() && !joint.has_ended(); k++) {
    const auto replay = [&]() -> std::optional<call_result> {
      const std::unique_ptr<port> subject = calls[k].make_port();
      const port_features features = features_of(calls[k], *subject, input.range.has_value());
      const std::optional<std::string_view> missing = missing_feature(input, features);
      if (!lacking) lacking = missing;
      return missing ? std::nullopt : std::optional(replay_on(*subject, features, input, shrink));
    };
    if (!joint.is_empty()) {
      joint.add(k, or_its_error([&] { return replay().value_or(call_result()); }));
    } else if (std::optional<call_result> first = replay()) {
      joint.add(k, std::move(*first));
      input.dialect.reset();
    }
  }
  if (!joint.is_empty()) return joint.conclude();
  throw std::invalid_argument(
      fmt::format("the case needs \"{}\", which the adapter does not offer (spec/protocol.md)",
                  lacking.value_or("")));
}

std::vector<std::string> list_cases(const bound_call& call, const check_options& options) {
  return case_names(call, options);
}

}  // namespace timsort::oracle
