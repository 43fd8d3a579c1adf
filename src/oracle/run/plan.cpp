#include "oracle/run/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "oracle/cases/keys.hpp"
#include "oracle/run/parallel.hpp"

namespace timsort::oracle {
namespace {

// The work of a case is counted in elements. A request and its reply cost about this many more.
constexpr std::size_t work_of_a_request = 150;

// Neighbouring cases stay together up to this much work, which is about what a new process costs.
constexpr std::size_t work_of_a_stretch = 60000;

// Each process compiles the port anew, which in Node takes half as long as a default check's sorts.
// So that check has two lanes, and only more work than that earns more.
constexpr std::size_t work_of_a_lane = 2000000;
constexpr std::size_t least_lanes = 2;
constexpr std::size_t most_lanes = 8;

// The cases are mostly long runs, which cost this much more if they are not used.
constexpr std::size_t work_without_runs = 3;

// The short cases have this much of each family.
constexpr std::size_t work_of_a_sample = 10000;

std::size_t longest_sort_in(const sort_case& input) {
  std::size_t longest = length_of(input);
  for (const sort_case& other : input.between) longest = std::max(longest, length_of(other));
  return longest;
}

// Half of the work goes to the first cases, which are the plainest, and half to any others.
void keep_a_sample(std::vector<planned_case>& cases, seeded_random random) {
  std::vector<bool> kept(cases.size());
  std::size_t work = 0;
  const auto keep_within = [&](std::size_t most, std::size_t index) {
    const std::size_t more = length_of(cases[index].input) + work_of_a_request;
    if (kept[index] || work + more > most) return;
    kept[index] = true;
    work += more;
  };
  for (std::size_t index = 0; index < cases.size(); index++) {
    keep_within(work_of_a_sample / 2, index);
  }
  for (const key index : shuffled(cases.size(), random)) {
    keep_within(work_of_a_sample, static_cast<std::size_t>(index));
  }
  std::vector<planned_case> sample;
  for (std::size_t index = 0; index < cases.size(); index++) {
    if (kept[index]) sample.push_back(std::move(cases[index]));
  }
  cases = std::move(sample);
}

void require_matches(const selection& chosen, const std::vector<std::vector<planned_case>>& made) {
  for (const std::string& glob : chosen.only) {
    // Names depend on the port's cutoff, so a pattern within a family is free to match none.
    const std::size_t slash = glob.find('/');
    const bool is_pattern = glob.find_first_of("*?[", slash) != std::string::npos;
    const selection alone{{is_pattern ? glob.substr(0, slash) : glob, glob}, {}};
    const auto is_matched = [&](const planned_case& one) { return alone.includes(one.name); };
    std::vector<std::string_view> names;
    bool matched = alone.includes("probes/unfinished");
    for (std::size_t k = 0; k < made.size(); k++) {
      names.push_back(families()[k].name);
      matched |=
          alone.includes(std::string(names.back())) || std::ranges::any_of(made[k], is_matched);
    }
    if (matched) continue;
    throw std::invalid_argument(fmt::format(
        "--only {} matches no case for this port (--list prints them); the families are {}", glob,
        fmt::join(names, ", ")));
  }
}

}  // namespace

std::vector<planned_case> plan_cases(const port_traits& target, const selection& chosen,
                                     std::uint64_t seed, std::size_t jobs) {
  std::vector<std::vector<planned_case>> made(families().size());
  in_parallel(made.size(), jobs, [&](std::size_t k) {
    const family& group = families()[k];
    if (!chosen.may_include(group.name)) return;
    seeded_random random(seed, group.name);
    group.generate(target, random, [&](const std::string& name, sort_case input) {
      made[k].push_back({&group, fmt::format("{}/{}", group.name, name), std::move(input)});
    });
  });
  if (!chosen.short_only) require_matches(chosen, made);

  std::vector<planned_case> cases;
  std::size_t included = 0;
  for (std::size_t k = 0; k < made.size(); k++) {
    std::erase_if(made[k], [&](const planned_case& one) {
      return longest_sort_in(one.input) > target.max_length ||
             missing_feature(one.input, target.features) || !chosen.includes(one.name);
    });
    if (chosen.short_only && families()[k].counts_for != worth::each_case)
      keep_a_sample(made[k], {seed, "sample"});
    for (planned_case& one : made[k]) {
      if (chosen.in_shard(included++)) cases.push_back(std::move(one));
    }
  }
  return cases;
}

std::vector<std::vector<std::size_t>> deal_lanes(const std::vector<planned_case>& cases,
                                                 bool finds_runs) {
  std::uint64_t total = 0;
  for (const planned_case& one : cases) {
    total += std::min(length_of(one.input), default_max_length) + work_of_a_request;
  }
  total *= finds_runs ? 1 : work_without_runs;
  std::vector<std::vector<std::size_t>> lanes(
      std::clamp<std::uint64_t>(total / work_of_a_lane, least_lanes, most_lanes));
  std::vector<std::uint64_t> work(lanes.size());
  std::size_t lane = 0;
  std::size_t stretch = 0;
  for (std::size_t index = 0; index < cases.size(); index++) {
    const std::size_t length = length_of(cases[index].input);
    if (length > longest_case_in_company) {
      lane = 0;
    } else if (stretch >= work_of_a_stretch) {
      lane = static_cast<std::size_t>(std::ranges::min_element(work) - work.begin());
      stretch = 0;
    }
    lanes[lane].push_back(index);
    work[lane] += length + work_of_a_request;
    stretch += length + work_of_a_request;
  }
  std::erase_if(lanes, [](const auto& indices) { return indices.empty(); });
  return lanes;
}

std::vector<std::vector<std::size_t>> one_lane(const std::vector<planned_case>& cases) {
  std::vector<std::size_t> all(cases.size());
  std::iota(all.begin(), all.end(), 0);
  return {all};
}

}  // namespace timsort::oracle
