#include "oracle/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <stdexcept>

#include "oracle/judge/examiner.hpp"
#include "oracle/judge/ledger.hpp"
#include "oracle/judge/matcher.hpp"

namespace timsort::oracle {
namespace {

// A hang is slow to establish and a new process slow to start, so there is a limit to both.
constexpr std::size_t most_losses_in_a_family = 2;
constexpr std::size_t most_deaths = 24;
constexpr std::size_t most_hangs = 8;

// The longest inputs that are still sent to a port that has proved slow.
constexpr std::size_t longest_without_runs = 1100;
constexpr std::size_t longest_when_wasteful = 80;

using case_visitor = std::function<void(std::string_view, const std::string&, const sort_case&)>;

aim aim_for(port& subject, const profile& learned, const check_options& options) {
  aim target = aim_at(learned);
  target.features = subject.features();
  target.max_length = options.max_length;
  return target;
}

void for_each_case(const aim& target, const check_options& options, const case_visitor& visit) {
  std::size_t included = 0;
  for (const family& group : families()) {
    if (!options.cases.may_include(group.name)) continue;
    dice random(options.seed, group.name);
    group.generate(target, random, [&](const std::string& name, const sort_case& input) {
      if (input.keys.size() <= options.max_length && options.cases.includes(group.name, name) &&
          options.cases.in_shard(included++)) {
        visit(group.name, name, input);
      }
    });
  }
  if (included == 0 && options.fuzz_seconds == 0) {
    std::string names;
    for (const family& group : families())
      names.append(names.empty() ? "" : ", ").append(group.name);
    throw std::invalid_argument("no case is selected for this port; the families are " + names);
  }
}

class check_run {
 public:
  check_run(port& subject, const check_options& options)
      : port_(subject),
        options_(options),
        judge_(subject, [this](const key_list& keys,
                               const call_list& calls) { matcher_.observe(keys, calls); }),
        ledger_(subject, judge_) {}

  check_result run() {
    report_progress("learning");
    const std::optional<sort_case> unfinished = judge_.learn();
    result_.learned = judge_.learned();
    const aim target = aim_for(port_, result_.learned, options_);
    for_each_case(target, options_, [this](auto group, const auto& name, const auto& input) {
      run_case(group, name, input);
    });
    // Later, so that a small case has had the first chance to show the same fault.
    if (unfinished && !ledger_.has_wrong_result() && !ledger_.has(kind::stack_overflow) &&
        options_.cases.includes("probes", "unfinished")) {
      run_case("probes", "unfinished", *unfinished);
    }
    fuzz(target);
    name_the_port();
    result_.findings = ledger_.findings();
    for (family_result& group : result_.families) {
      if (group.findings.contains(kind::crash) && !ledger_.has(kind::crash)) {
        group.findings.insert(kind::stack_overflow);
      }
      std::erase_if(group.findings, [&](kind what) { return !ledger_.has(what); });
    }
    return result_;
  }

 private:
  void report_progress(std::string_view stage) const {
    if (options_.progress) options_.progress(stage, cases_run_);
  }

  [[nodiscard]] bool is_worn_out() const { return deaths_ >= most_deaths || hangs_ >= most_hangs; }

  [[nodiscard]] bool is_pointless(const family_result& group, const sort_case& input) const {
    const std::size_t length = input.keys.size();
    return is_worn_out() || losses_in_family_ >= most_losses_in_a_family ||
           (ledger_.has(kind::comparisons) && length > longest_when_wasteful) ||
           (ledger_.has(kind::not_adaptive) && length > longest_without_runs &&
            group.name != "cost") ||
           (!input.runs.empty() && std::ranges::any_of(group.findings, [](kind what) {
             return what != kind::stack_invariant;
           }));
  }

  void run_case(std::string_view family_name, const std::string& name, const sort_case& input) {
    if (result_.families.empty() || result_.families.back().name != family_name) {
      result_.families.emplace_back().name = family_name;
      losses_in_family_ = 0;
    }
    family_result& group = result_.families.back();
    if (is_pointless(group, input)) {
      group.skipped++;
      return;
    }
    report_progress(family_name);
    group.cases++;
    cases_run_++;

    const std::size_t deaths = judge_.deaths();
    const std::size_t hangs = judge_.hangs();
    const std::optional<finding> found = ledger_.examine(input);
    // A hang has cost its time even if a control then shows another fault in its place.
    const bool hung = judge_.hangs() > hangs || (found && found->symptom == name_of(kind::hang));
    deaths_ += judge_.deaths() - deaths;
    hangs_ += hung ? 1 : 0;
    losses_in_family_ += hung ? most_losses_in_a_family : judge_.deaths() - deaths;
    if (found)
      group.findings.insert(ledger_.enter(*found, fmt::format("{}/{}", family_name, name)));
  }

  void fuzz(const aim& target) {
    using clock = std::chrono::steady_clock;
    if (options_.fuzz_seconds == 0) return;
    port_.restart();
    dice random(options_.seed, fmt::format("fuzz {}", options_.cases.shard));
    const auto end = clock::now() + std::chrono::duration<double>(options_.fuzz_seconds);
    for (std::size_t i = 0; clock::now() < end && !is_worn_out(); i++) {
      const sort_case input = fuzz_case(target, random);
      losses_in_family_ = 0;
      if (input.keys.size() <= options_.max_length) run_case("fuzz", std::to_string(i), input);
    }
  }

  void name_the_port() {
    const std::optional<collapse_rule>& rule = result_.learned.rule;
    result_.dialects = matcher_.matching();
    result_.nearest = matcher_.nearest(rule ? rule->kernel : std::nullopt);
    if (!options_.expect && (!result_.dialects.empty() || ledger_.has_fault())) return;

    report_progress("dialect");
    family_result& group = result_.families.emplace_back();
    group.name = "dialect";
    const dialect_claim claim{options_.expect.value_or(result_.nearest),
                              options_.expect.has_value()};
    if (const std::optional<key_list> keys = matcher_.difference(claim.name)) {
      sort_case input = case_of(*keys);
      input.dialect = claim;
      std::optional<finding> found = judge_.examine(input);
      if (!found) {
        found = {kind::drift,
                 fmt::format("The calls differed from those of {} on this input, but not when it "
                             "was sorted again.",
                             claim.name),
                 "", input, "drift"};
      }
      group.findings.insert(ledger_.enter(*found, "dialect/" + claim.name));
    }
  }

  port& port_;
  const check_options& options_;
  dialect_matcher matcher_;
  examiner judge_;
  ledger ledger_;
  check_result result_;
  std::size_t cases_run_ = 0;
  std::size_t losses_in_family_ = 0;
  std::size_t deaths_ = 0;
  std::size_t hangs_ = 0;
};

}  // namespace

std::size_t check_result::cases() const {
  std::size_t total = 0;
  for (const family_result& group : families) total += group.cases;
  return total;
}

std::size_t check_result::skipped() const {
  std::size_t total = 0;
  for (const family_result& group : families) total += group.skipped;
  return total;
}

check_result check_port(port& subject, const check_options& options) {
  return check_run(subject, options).run();
}

check_result replay_case(port& subject, const sort_case& input) {
  dialect_matcher matcher;
  examiner judge(
      subject, [&](const key_list& keys, const call_list& calls) { matcher.observe(keys, calls); });
  judge.learn();
  subject.restart();

  check_result result;
  result.learned = judge.learned();
  result.families.push_back({"replay", 1, 0, {}});
  if (const std::optional<finding> found = judge.examine(input)) {
    result.findings.push_back({*found, "replay", 1});
    result.families.back().findings.insert(found->what);
  }
  result.dialects = matcher.matching();
  return result;
}

std::vector<std::string> list_cases(port& subject, const check_options& options) {
  examiner judge(subject);
  judge.learn();
  std::vector<std::string> names;
  for_each_case(aim_for(subject, judge.learned(), options), options,
                [&](std::string_view group, const std::string& name, const sort_case& /*input*/) {
                  names.push_back(fmt::format("{}/{}", group, name));
                });
  return names;
}

}  // namespace timsort::oracle
