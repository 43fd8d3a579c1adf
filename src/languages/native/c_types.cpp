// C has one scope, so the compiler can be asked about each parameter's type as it is written.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "languages/native/parameter_types.hpp"

namespace timsort::languages {
namespace {

// What may be true of a parameter `p`. A 0 can be passed for any pointer or number.
constexpr const char* is_integer = "sizeof(p % 2)";
constexpr const char* has_no_sign = "(__typeof__(p))-1 > 0";
constexpr const char* is_boolean = "_Generic(p, _Bool: 1, default: 0)";
constexpr const char* is_untyped = "_Generic(p, void*: 1, default: 0)";
constexpr const char* takes_numbers = "sizeof(p(0.5, 0.5))";
constexpr const char* takes_three = "(__typeof__(p(0, 0, 0)))-1 < 0";
// An enum has no sign unless it has a negative member, so it is no three-way answer of ours.
constexpr const char* answers_with_sign = "(__typeof__(p(0, 0)))-1 < 0";
constexpr const char* answers_boolean = "_Generic(p(0, 0), _Bool: 1, unsigned char: 1, default: 0)";
constexpr const char* answers_own_bool = "_Generic(p(0, 0), bool: 1, default: 0)";

std::string points_at(std::string_view type) {
  return fmt::format("_Generic(*p, {}: 1, default: 0)", type);
}

std::vector<std::string> conditions_of_a_parameter() {
  std::vector<std::string> all = {
      is_integer,  has_no_sign,       is_boolean,      is_untyped,       takes_numbers,
      takes_three, answers_with_sign, answers_boolean, answers_own_bool, points_at("void*")};
  for (const number_type& one : number_types()) all.push_back(points_at(one.name));
  return all;
}

void give_type(finder::parameter& taker, const std::map<std::string, bool>& is) {
  using finder::parameter_type;
  taker.type = parameter_type::other;
  if (is.at(is_integer)) {
    taker.type = is.at(is_boolean)    ? parameter_type::boolean
                 : is.at(has_no_sign) ? parameter_type::unsigned_integer
                                      : parameter_type::integer;
  } else if (is.at(is_untyped)) {
    taker.type = parameter_type::untyped_pointer;
    taker.holds = {"any"};
  } else if (is.at(points_at("void*"))) {
    taker.type = parameter_type::pointer;
    taker.holds = {"void*"};
  } else if (is.at(answers_with_sign) || is.at(answers_boolean) || is.at(answers_own_bool)) {
    // A pointer to a function with no prototype takes anything.
    const std::string suffix = is.at(takes_numbers) && !is.at(takes_three) ? "_values" : "";
    if (is.at(answers_with_sign)) taker.orders = {"cmp" + suffix};
    taker.orders.push_back("less" + suffix);
  } else if (is.at(takes_three)) {
    taker.orders = {"cmp_r", "cmp_s"};
  }
  if (!taker.orders.empty()) taker.type = parameter_type::comparator;
  for (const number_type& one : number_types()) {
    if (!is.at(points_at(one.name))) continue;
    taker.type = parameter_type::pointer;
    taker.holds = {std::string(one.name), true};
  }
}

// With a comparator, a length and a size, a pointer to characters points at any bytes.
void take_bytes_as_untyped(std::vector<finder::parameter>& takers) {
  using finder::parameter_type;
  const auto count = [&](parameter_type type) {
    return std::ranges::count(takers, type, &finder::parameter::type);
  };
  if (count(parameter_type::comparator) == 0 ||
      count(parameter_type::integer) + count(parameter_type::unsigned_integer) < 2) {
    return;
  }
  for (finder::parameter& taker : takers) {
    if (!taker.holds.type.ends_with("char")) continue;
    taker.type = parameter_type::untyped_pointer;
    taker.holds = {"any"};
  }
}

}  // namespace

std::span<const number_type> number_types() {
  static constexpr auto all = std::to_array<number_type>({
      {"int"},
      {"long"},
      {"long long"},
      {"double"},
      {"unsigned"},
      {"unsigned long"},
      {"unsigned long long"},
      {"long double"},
      {"float", 0, 1 << 24},
      {"short", -(1 << 15), 1 << 16},
      {"unsigned short", 0, 1 << 16},
      {"char", 0, 1 << 7},
      {"signed char", -(1 << 7), 1 << 8},
      {"unsigned char", 0, 1 << 8},
  });
  return all;
}

std::vector<finder::function> typed_in_c(const std::vector<declaration>& declared,
                                         const asker& ask) {
  const std::vector<std::string> conditions = conditions_of_a_parameter();
  std::vector<question> questions;
  for (const declaration& one : declared) {
    for (const std::string& type : one.types) {
      for (const std::string& condition : conditions) {
        const std::string opening =
            fmt::format("void timsort_question_{}(__typeof__({}) p) {{", questions.size(), type);
        questions.push_back({opening, condition, "}"});
      }
    }
  }
  const std::vector<bool> answers = ask(questions);
  std::vector<finder::function> typed;
  std::size_t next = 0;
  for (const declaration& one : declared) {
    std::vector<finder::parameter>& takers = typed.emplace_back(one.function).parameters;
    for (finder::parameter& taker : takers) {
      std::map<std::string, bool> is;
      for (const std::string& condition : conditions) is[condition] = answers[next++];
      give_type(taker, is);
    }
    take_bytes_as_untyped(takers);
  }
  return typed;
}

}  // namespace timsort::languages
