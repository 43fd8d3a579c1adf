// Cases that call the port in some other way than to sort one array with an ordinary comparator.
#include <fmt/format.h>

#include <array>
#include <utility>

#include "oracle/cases/generators.hpp"
#include "oracle/cases/keys.hpp"
#include "oracle/model/reference.hpp"

namespace timsort::oracle {
namespace {

struct named_keys {
  const char* name;
  key_list keys;
};

// Between them they insert, and merge in pairs and by galloping in both directions.
std::vector<named_keys> inputs_for_every_step(const port_traits& target, seeded_random& random) {
  const std::size_t cutoff = target.policy.cutoff;
  std::vector<block> blocks;
  for (std::size_t length = 0; length < cutoff + 48; length += 12) {
    blocks.insert(blocks.end(), {{side::right, 13}, {side::left, 12}});
  }
  const key_list gallops = two_runs(blocks, ties::none);
  return {{"pairs", interleaved(2, cutoff / 2)},
          {"pairs-backward", scattered_runs({2 * cutoff, cutoff}, 100000, random)},
          {"gallops", gallops},
          {"gallops-backward", mirrored(gallops)},
          {"shuffle", shuffled(5 * cutoff, random)}};
}

sort_case with_comparator(key_list keys, comparator_plan plan) {
  sort_case input = case_of(std::move(keys));
  input.comparator = std::move(plan);
  return input;
}

sort_case throwing(key_list keys, std::size_t at) {
  sort_case input = case_of(std::move(keys));
  input.comparator.throw_at = at;
  return input;
}

std::size_t usual_calls(const port_traits& target, const key_list& keys) {
  dialect like_the_port = default_dialect;
  like_the_port.cutoff = static_cast<unsigned>(target.policy.cutoff);
  return calls_as(like_the_port, keys).size();
}

}  // namespace

void range_cases(const port_traits& target, seeded_random& random, const case_sink& emit) {
  const auto add = [&](const key_list& keys, std::size_t lo, std::size_t hi, const char* name) {
    sort_case input = case_of(keys);
    input.range = {lo, hi};
    emit(fmt::format("{}-{}-to-{}-of-{}", name, lo, hi, keys.size()), input);
  };
  for (const key_list& keys : {key_list{3, 2, 1}, key_list{5, 1, 4, 1, 3, 0}, ascending(4)}) {
    for (std::size_t lo = 0; lo <= keys.size(); lo++) {
      for (std::size_t hi = lo; hi <= keys.size(); hi++) add(keys, lo, hi, "small");
    }
  }
  std::vector<named_keys> inputs = inputs_for_every_step(target, random);
  inputs.push_back({"descending", descending(3 * target.policy.cutoff)});
  inputs.push_back({"short", shuffled(target.policy.cutoff / 2, random)});
  inputs.push_back({"mixed", mixed_runs(2000, random)});
  for (const auto& [name, keys] : inputs) {
    for (const std::size_t before : std::array<std::size_t, 4>{0, 1, 37, 1000}) {
      for (const std::size_t after : std::array<std::size_t, 3>{0, 1, 200}) {
        const key_list front = joined(random_keys(before, keys.size(), random), keys);
        add(joined(front, random_keys(after, keys.size(), random)), before, front.size(), name);
      }
    }
  }
}

void magnitude_cases(const port_traits& target, seeded_random& random, const case_sink& emit) {
  // Each of these becomes 0 if it is cut down: to a byte, to a whole number, or to 32 bits.
  const std::array<std::pair<const char*, double>, 3> sizes = {
      {{"", 256}, {"-by-halves", 0.5}, {"-by-2^32", 0x1p32}}};
  for (const auto& [name, keys] : inputs_for_every_step(target, random)) {
    for (const auto& [suffix, size] : sizes) {
      comparator_plan plan;
      plan.answers = {-size, 0, size};
      emit(std::string(name) + suffix, with_comparator(keys, plan));
    }
  }
}

void reentrancy_cases(const port_traits& target, seeded_random& random, const case_sink& emit) {
  const std::vector<named_keys> inputs = inputs_for_every_step(target, random);
  // Streaks of every length, so that the calls show any change in the gallop threshold.
  std::vector<block> blocks = {{side::left, target.policy.cutoff}};
  for (std::size_t streak = 1; streak <= 14; streak++) {
    blocks.insert(blocks.end(), {{side::right, streak}, {side::left, streak}});
  }
  blocks.push_back({side::right, target.policy.cutoff});
  sort_case repeated = case_of(two_runs(blocks, ties::none));
  for (const auto& [name, keys] : inputs) {
    repeated.between = {case_of(keys)};
    emit(fmt::format("after-{}", name), repeated);
  }
  for (const auto& [name, keys] : inputs) {
    for (const std::size_t times : std::array<std::size_t, 2>{3, 23}) {
      comparator_plan plan;
      plan.nest_every = usual_calls(target, keys) / times + 1;
      emit(fmt::format("nested-{}-every-{}", name, plan.nest_every), with_comparator(keys, plan));
    }
  }
  for (const auto& [name, keys] : inputs) {
    repeated.between = {throwing(keys, usual_calls(target, keys) * 9 / 10)};
    emit(fmt::format("after-a-throw-in-{}", name), repeated);
  }
}

void throwing_cases(const port_traits& target, seeded_random& random, const case_sink& emit) {
  for (const auto& [name, keys] : inputs_for_every_step(target, random)) {
    const std::size_t calls = usual_calls(target, keys);
    for (std::size_t at = 1; at <= calls; at += calls < 200 ? 1 : calls / 24) {
      emit(fmt::format("{}-at-{}", name, at), throwing(keys, at));
    }
  }
}

void lying_cases(const port_traits& target, seeded_random& random, const case_sink& emit) {
  const std::size_t cutoff = target.policy.cutoff;
  const std::array<std::pair<const char*, std::array<double, 3>>, 5> habits = {
      {{"always-less", {-1, -1, -1}},
       {"always-greater", {1, 1, 1}},
       {"equal-is-less", {-1, -1, 1}},
       {"equal-is-greater", {-1, 1, 1}},
       {"never-less", {0, 0, 1}}}};
  for (const std::size_t length : {std::size_t{9}, cutoff + 1, 3 * cutoff, std::size_t{700}}) {
    for (const auto& [name, answers] : habits) {
      comparator_plan plan;
      plan.answers = answers;
      emit(fmt::format("{}-{}", name, length),
           with_comparator(random_keys(length, 4, random), plan));
    }
  }
  for (int i = 0; i < 40; i++) {
    key_list keys = shuffled(i < 30 ? cutoff + 1 : 6 * cutoff, random);
    for (int nans = i < 30 ? 1 : 12; nans > 0; nans--) keys[random.below(keys.size())] = nan_key;
    emit(fmt::format("nan-{}", i), case_of(keys));
  }
  // Lies come in streaks, which is what sends a merge galloping, and may start after the scan.
  for (int i = 0; i < 150; i++) {
    const std::size_t length = cutoff + random.size_up_to(3 * cutoff);
    const key_list keys = i % 2 == 0 ? shuffled(2 * length, random)
                                     : scattered_runs({length, 2 * cutoff}, 100000, random);
    comparator_plan plan;
    plan.lies.assign(i % 2 == 0 ? 0 : keys.size() - 1, '.');
    const std::size_t streak = i % 3 == 0 ? 1 : 40;
    for (int pieces = 0; pieces < 60; pieces++) {
      const char answer = "<><>=."[random.below(6)];
      plan.lies.append(random.size_up_to(streak), answer);
    }
    emit(fmt::format("random-{}", i), with_comparator(keys, plan));
  }
}

}  // namespace timsort::oracle
