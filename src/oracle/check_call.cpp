#include "oracle/check_call.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <stdexcept>

#include "oracle/judge/cost.hpp"
#include "oracle/probe/speed.hpp"
#include "oracle/run/adapter_test.hpp"
#include "oracle/run/parallel.hpp"
#include "oracle/run/probing.hpp"

namespace timsort::oracle {
namespace {

// Where the cases come from that no family generates.
constexpr family from_probes{"probes", "", "", nullptr};
constexpr family from_fuzzing{"fuzz", "", "", nullptr};
constexpr family from_matching{"dialect", "", "", nullptr};
constexpr family from_replay{"replay", "", "", nullptr};

// How many earlier sorts are tried as the cause of a failure that does not come again alone.
constexpr std::size_t cases_remembered = 8;

// Even a quadratic port gets through cases of this length sooner than it could be timed.
constexpr std::size_t longest_untimed_case = 8192;

// Fuzzing makes this many cases at a time for each process. It is a fraction of a second's work.
constexpr std::size_t fuzz_cases_per_round = 100;

port_traits traits_for(const port_features& features, const profile& learned,
                       std::size_t max_length) {
  port_traits target = traits_of(learned);
  target.features = features;
  target.max_length = max_length;
  return target;
}

// A failure of the first of two sorts has nothing to do with the second.
sort_case failing_part(sort_case input, const judgement& verdict) {
  if (verdict.first_of_two_failed) input.between.clear();
  return input;
}

bool skips(const selection& chosen, const std::string& family_name) {
  return !selection{{}, chosen.skip}.includes(family_name + '/');
}

// Fuzzing leaves out what the user has skipped the family for.
bool is_skipped(const sort_case& input, const selection& chosen) {
  return (input.range && skips(chosen, "ranges")) ||
         (input.comparator.nest_every != 0 && skips(chosen, "reentrancy"));
}

class check_run {
 public:
  check_run(const bound_call& call, const check_options& options, std::set<kind> known = {})
      : call_(call),
        options_(options),
        known_(std::move(known)),
        matcher_(options.expect.value_or("")) {}

  call_result run() {
    const std::vector<planned_case> cases = probe_and_plan();
    std::string ended_by;
    try {
      run_lanes(cases, is_short() ? one_lane(cases) : deal_lanes(cases, probed_.learned.finds_runs),
                false);
      diagnose();
      fuzz();
      follow_up_probes();
      if (!is_short()) follow_up_dialect();
    } catch (const std::runtime_error& error) {
      ended_by = error.what();
    }
    return {totals_,
            {probed_.learned, target_.features, options_.cases.is_partial(),
             options_.expect.has_value(), matcher_.has_observed()},
            diagnosis_->findings(),
            matcher_.matching(),
            nearest(),
            ended_by};
  }

 private:
  [[nodiscard]] bool is_short() const { return options_.cases.short_only; }

  void report_progress(const progress_step& step) const {
    if (options_.progress) options_.progress(step);
  }

  // Diagnosis asks for a crash's last words when it is about to quote them.
  [[nodiscard]] std::unique_ptr<port> make_port() const {
    std::unique_ptr<port> subject = call_.make_port();
    subject->set_terse(true);
    return subject;
  }

  // Whether diagnosis is sure to make a fault of this failure, and one that is not allowed.
  [[nodiscard]] bool fails_check(const sort_case& input, const failure& seen) const {
    const kind what = kind_of(setting_of(input, seen), seen.sign);
    return facts_of(what).breaks && seen.sign.what != kind::reentrancy &&
           !options_.allowed.contains(what) && !options_.allowed.contains(seen.sign.what);
  }

  // Every lane starts out knowing what the probes have shown.
  void heed_probes() {
    for (const auto& [input, seen] : probed_.failures) {
      if (!fails_check(input, seen)) continue;
      report_progress({"probing", false, true});
      limits_.note_fault(input, seen);
      if (is_over_the_bound(seen)) limits_.note_quadratic();
    }
  }

  std::vector<planned_case> probe_and_plan() {
    report_progress({"probing"});
    std::unique_ptr<port> first = make_port();
    // A second core has nothing else to do yet. Only a whole check is sure to need its process.
    std::future<std::unique_ptr<port>> second;
    if (options_.jobs > 1 && !options_.cases.is_partial())
      second = std::async(std::launch::async, [this] { return make_port(); });
    if (options_.expect && first->features().numbers) {
      throw std::invalid_argument("--expect needs the port's calls, and plain numbers show none");
    }
    const port_features features = features_of(call_, *first, !skips(options_.cases, "ranges"));
    const std::size_t longest = std::min(options_.max_length, features.longest);
    probed_ = probe_port(*first, longest, matcher_);
    if (!options_.cases.is_partial()) heed_probes();
    target_ = traits_for(features, probed_.learned, longest);
    diagnosis_.emplace(probed_.learned,
                       diagnosis_options{target_.max_length, options_.allowed, known_});
    std::vector<planned_case> cases =
        plan_cases(target_, options_.cases, options_.seed, options_.jobs);

    // A sound timsort is never timed, so no clock can change its verdict.
    const auto is_long = [](const planned_case& one) {
      return length_of(one.input) > longest_untimed_case;
    };
    if ((!probed_.failures.empty() || !probed_.learned.finds_runs) && !limits_.is_quadratic() &&
        std::ranges::any_of(cases, is_long)) {
      first->restart();
      if (is_too_slow(*first, target_.max_length)) limits_.note_quadratic();
      first->restart();
    }
    spare_ports_.push_back(std::move(first));
    if (second.valid()) spare_ports_.push_back(second.get());
    return cases;
  }

  // Lanes that are kept go on in the next call with the same processes and the same endurance.
  void run_lanes(const std::vector<planned_case>& cases,
                 const std::vector<std::vector<std::size_t>>& dealt, bool keep_lanes) {
    spare_ports_.resize(dealt.size());
    for (std::size_t k = lanes_.size(); k < dealt.size(); k++) {
      lanes_.push_back({std::move(spare_ports_[k]), limits_, matcher_});
    }
    std::vector<case_record> records(cases.size());
    std::vector<std::exception_ptr> errors(dealt.size());
    std::atomic<bool> failed = false;
    in_parallel(dealt.size(), options_.jobs, [&](std::size_t k) {
      try {
        if (failed) return;
        if (!lanes_[k].subject) lanes_[k].subject = make_port();
        const auto go_on = [&](const planned_case& next) {
          report_progress({next.group->name, true});
          return !failed;
        };
        const auto counts = [&](const planned_case& done, const failure& seen) {
          const bool fails = fails_check(done.input, seen);
          if (fails) report_progress({done.group->name, false, true});
          return fails;
        };
        lanes_[k].run(cases, dealt[k], probed_.learned, records, {go_on, counts});
      } catch (...) {
        errors[k] = std::current_exception();
        failed = true;
      }
      if (!keep_lanes) lanes_[k].subject.reset();
    });

    enter(cases, dealt, records);
    for (const lane& done : lanes_) matcher_.absorb(done.matcher);
    if (!keep_lanes) lanes_.clear();
    for (const std::exception_ptr& error : errors) {
      if (error) std::rethrow_exception(error);
    }
  }

  void enter(const std::vector<planned_case>& cases,
             const std::vector<std::vector<std::size_t>>& dealt,
             const std::vector<case_record>& records) {
    const auto earlier_than = [&](std::size_t index) {
      std::vector<sort_case> earlier;
      for (const std::vector<std::size_t>& indices : dealt) {
        auto at = std::ranges::lower_bound(indices, index);
        if (at == indices.end() || *at != index) continue;
        while (at != indices.begin() && earlier.size() < cases_remembered) {
          earlier.insert(earlier.begin(), cases[*--at].input);
        }
      }
      return earlier;
    };
    for (std::size_t index = 0; index < cases.size(); index++) {
      const judgement& verdict = records[index].verdict;
      totals_.add(*cases[index].group, records[index]);
      for (const failure& seen : verdict.failures) {
        diagnosis_->add(cases[index].name, failing_part(cases[index].input, verdict), seen,
                        [&] { return earlier_than(index); });
      }
    }
  }

  // For the work that follows the cases. Lanes that are kept lend theirs, to stay within the jobs.
  port& diagnosing_port() {
    std::unique_ptr<port>& subject = lanes_.empty() ? diagnosing_port_ : lanes_[0].subject;
    if (!subject) subject = make_port();
    return *subject;
  }

  void diagnose() {
    if (!diagnosis_->has_work()) return;
    report_progress({"diagnosing"});
    diagnosis_->run(diagnosing_port());
  }

  void fuzz() {
    using clock = std::chrono::steady_clock;
    seeded_random random(options_.seed, fmt::format("fuzz {}", options_.cases.shard));
    const auto end = clock::now() + std::chrono::duration<double>(options_.fuzz_seconds);
    const auto is_spent = [](const lane& one) { return one.limits.is_spent(); };
    for (std::size_t made = 0; clock::now() < end && !std::ranges::any_of(lanes_, is_spent);) {
      std::vector<planned_case> cases;
      std::vector<std::vector<std::size_t>> dealt(options_.jobs);
      for (std::size_t k = 0; k < fuzz_cases_per_round * dealt.size(); k++) {
        sort_case input = fuzz_case(target_, random);
        if (input.keys.size() > target_.max_length || missing_feature(input, target_.features) ||
            is_skipped(input, options_.cases)) {
          continue;
        }
        dealt[k % dealt.size()].push_back(cases.size());
        cases.push_back({&from_fuzzing, fmt::format("fuzz/{}", made++), std::move(input)});
      }
      diagnosing_port_.reset();
      run_lanes(cases, dealt, true);
      diagnose();
    }
    lanes_.clear();
  }

  void add_late_case(const family& group, const std::string& name, const failing_case& failed) {
    totals_.add_family(group.name);
    diagnosis_->add(fmt::format("{}/{}", group.name, name), failed.input, failed.seen);
    diagnose();
  }

  // A probe that failed is a finding if no case has shown its fault, and the user has not chosen
  // other cases to judge the result by. Any wrong result may be the same fault, unless the cases
  // that could have told were left out.
  void follow_up_probes() {
    if (!options_.cases.includes("probes/unfinished") && totals_.has_judged(property::result))
      return;
    const bool spared = limits_.is_quadratic() && !options_.cases.is_partial();
    for (const failing_case& failed : probed_.failures) {
      const kind what = failed.seen.sign.what;
      const auto tells_of_it = [&](const finding& found) {
        return found.what == what ||
               (!spared && is_wrong_result(found.what) && !options_.allowed.contains(found.what));
      };
      if ((spared || is_wrong_result(what)) &&
          std::ranges::none_of(diagnosis_->findings(), tells_of_it)) {
        add_late_case(from_probes, "unfinished", failed);
      }
    }
  }

  // To name a nearest dialect for a sort of another design would be noise.
  [[nodiscard]] std::string nearest() const {
    const profile& learned = probed_.learned;
    if (matcher_.matching().empty() && !learned.has_knobs()) return "";
    return matcher_.nearest(learned.rule ? std::optional(target_.policy.rule) : std::nullopt);
  }

  void follow_up_dialect() {
    const auto counts = [&](const finding& found) {
      return found.is_fault() && !options_.allowed.contains(found.what);
    };
    if (!options_.expect && std::ranges::any_of(diagnosis_->findings(), counts)) return;
    const dialect_claim claim{options_.expect.value_or(nearest()), options_.expect.has_value()};
    std::optional<sort_case> input = matcher_.difference(claim.name);
    if (!input) return;
    input->dialect = claim;
    port& subject = diagnosing_port();
    const judgement again =
        judge(*input, observe(subject, *input, probed_.learned), probed_.learned);
    failure seen{{kind::drift},
                 fmt::format("The calls differed from those of {} on this input, but not when it "
                             "was sorted again.",
                             claim.name)};
    for (const failure& found : again.failures)
      seen = found.sign.what == kind::drift ? found : seen;
    add_late_case(from_matching, claim.name, {*input, seen});
  }

  const bound_call& call_;
  const check_options& options_;
  std::set<kind> known_;
  dialect_matcher matcher_;
  probing probed_;
  port_traits target_;
  endurance limits_;                                // as each lane starts
  std::vector<std::unique_ptr<port>> spare_ports_;  // already started, for the first lanes
  std::vector<lane> lanes_;
  tally totals_;
  std::optional<diagnosis> diagnosis_;
  std::unique_ptr<port> diagnosing_port_;
};

}  // namespace

call_result check_whole(const bound_call& call, const check_options& options) {
  return check_run(call, options).run();
}

call_result check_short(const bound_call& call, check_options options,
                        const std::set<kind>& known) {
  options.cases.short_only = true;
  options.max_length = std::min(options.max_length, longest_untimed_case);
  options.fuzz_seconds = 0;
  options.expect.reset();
  options.jobs = 1;
  return check_run(call, options, known).run();
}

port_features features_of(const bound_call& call, port& subject, bool with_ranges) {
  return call.is_users_adapter ? test_adapter(subject, with_ranges) : subject.features();
}

call_result replay_on(port& subject, const port_features& features, const sort_case& input,
                      bool shrink) {
  dialect_matcher matcher;
  const profile learned = probe_port(subject, default_max_length, matcher).learned;
  subject.restart();
  const observation seen = observe(subject, input, learned, {.with_leaks = true});
  const case_record record{judge(input, seen, learned)};
  if (const std::optional<whole_sort> whole = as_whole_sort(input, seen))
    matcher.observe(input, *whole);

  tally totals;
  totals.add(from_replay, record);
  // Its controls may be as long as those of any check that could have found it.
  diagnosis found(learned, {std::max(default_max_length, length_of(input)),
                            {},
                            {},
                            shrink ? effort::great : effort::none});
  for (const failure& one : record.verdict.failures) {
    found.add("replay", failing_part(input, record.verdict), one);
  }
  std::string ended_by;
  try {
    found.run(subject);
  } catch (const std::runtime_error& error) {
    ended_by = error.what();
  }
  return {totals,
          {learned, features, true, input.dialect && input.dialect->expected,
           record.verdict.judged.contains(property::dialect)},
          found.findings(),
          matcher.matching(),
          "",
          ended_by};
}

std::vector<std::string> case_names(const bound_call& call, const check_options& options) {
  const std::unique_ptr<port> subject = call.make_port();
  const port_features features = features_of(call, *subject, !skips(options.cases, "ranges"));
  const std::size_t longest = std::min(options.max_length, features.longest);
  dialect_matcher unused;
  const profile learned = probe_port(*subject, longest, unused).learned;
  std::vector<std::string> names;
  for (planned_case& one : plan_cases(traits_for(features, learned, longest), options.cases,
                                      options.seed, options.jobs)) {
    names.push_back(std::move(one.name));
  }
  return names;
}

}  // namespace timsort::oracle
