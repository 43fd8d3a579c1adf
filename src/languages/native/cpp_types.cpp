// A template's parameters have no types until it is called. So the compiler is asked which of the
// usual calls are well formed, and of those each declaration gets the one that its names suit best.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "finder/roles.hpp"
#include "languages/native/parameter_types.hpp"
#include "languages/native/tokens.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

// A sort's entry has no more, and the ways to fill them grow fast.
constexpr std::size_t most_parameters = 10;

constexpr std::string_view our_element = "timsort_adapter::plain_element";

// One argument for each of the first so many parameters.
using argument_list = std::vector<std::string>;

struct attempt {
  argument_list arguments;
  std::string type_argument;  // "<T>", or nothing
  std::string element;        // empty for ours
  std::size_t question = 0;   // with `less` for a comparator. The next one has `cmp`

  [[nodiscard]] bool compares() const { return std::ranges::count(arguments, "less") != 0; }
};

// The array is given first, or to the method, or after a comparator. The rest are integers, but for
// one comparator at most.
void add_argument_lists(const finder::function& sort, const argument_list& start,
                        std::vector<argument_list>& all) {
  const std::vector<finder::parameter> takers = sort.all_parameters();
  const auto has = [&](const char* word) { return std::ranges::count(start, word) != 0; };
  const std::size_t at = start.size();
  const std::size_t made = sort.maker_parameters.size();
  const bool has_array = has("a") || has("first") || has("a.data()");
  const bool may_end =
      at >= made && (at == takers.size() || takers[at].need != finder::presence::required);
  if (may_end && has_array) all.push_back(start);
  if (at >= takers.size() || at > most_parameters) return;
  std::vector<argument_list> next;
  if (at == 0 || at == made || start == argument_list{"less"}) {
    next = {{"first", "last"}, {"a"}, {"a.data()"}, {"a.data()", "a.data()"}, {"first"}};
  }
  if (!has("less")) next.push_back({"less"});
  if (has_array || at < made) next.push_back({"n"});
  if (at < made && takers[at].need != finder::presence::required) next.push_back({""});
  for (const argument_list& more : next) {
    argument_list longer = start;
    longer.insert(longer.end(), more.begin(), more.end());
    if (longer.size() <= takers.size()) add_argument_lists(sort, longer, all);
  }
}

std::string expression_of(const finder::function& sort, const attempt& one, const char* order) {
  const auto list = [&](std::size_t from, std::size_t to) {
    argument_list given;
    for (std::size_t at = from; at < std::min(to, one.arguments.size()); at++) {
      if (!one.arguments[at].empty())
        given.push_back(one.arguments[at] == "less" ? order : one.arguments[at]);
    }
    return fmt::format("({})", fmt::join(given, ", "));
  };
  const std::size_t made = sort.maker_parameters.size();
  std::string text = sort.maker.empty() ? "" : sort.maker + list(0, made);
  if (sort.callee.empty()) return text;
  const char* joint = text.empty() ? "" : one.type_argument.empty() ? "." : ".template ";
  return text + joint + sort.callee + one.type_argument + list(made, one.arguments.size());
}

bool is_spelt_in(const declaration& declared, std::string_view number) {
  return std::ranges::any_of(declared.types, [&](const std::string& type) {
    return oracle::has_any(type, {"*", "[", "<"}) &&
           type.find(std::string(number) + ' ') != type.npos;
  });
}

std::vector<attempt> attempts_at(const declaration& declared, std::vector<question>& questions) {
  std::vector<argument_list> lists;
  add_argument_lists(declared.function, {}, lists);
  std::vector<std::string> elements = {""};
  for (const number_type& one : number_types()) {
    // Each costs time on a template, where a concept may have to be tried.
    if (!declared.is_template || one.name == "int" || is_spelt_in(declared, one.name)) {
      elements.emplace_back(one.name);
    }
  }
  std::vector<attempt> all;
  for (const std::string& element : elements) {
    for (const std::string type_argument : {"", "<T>"}) {
      if (!type_argument.empty() && !declared.has_one_type_argument) continue;
      for (const argument_list& arguments : lists) {
        const attempt& one =
            all.emplace_back(attempt{arguments, type_argument, element, questions.size()});
        for (const char* order : {"less", "cmp"}) {
          const std::string name = fmt::format("timsort_question_{}", questions.size());
          questions.push_back({fmt::format("TIMSORT_QUESTION({}, {})", name,
                                           expression_of(declared.function, one, order)),
                               fmt::format("TIMSORT_ANSWER({}, {})", name,
                                           element.empty() ? our_element : element)});
          if (!one.compares()) break;
        }
      }
    }
  }
  return all;
}

// How well an argument suits the name of a parameter, or the words of its type.
int suitability(const std::string& argument, const finder::parameter& taker,
                const std::string& type) {
  using finder::role;
  const std::string words = finder::plain_name(type);
  const role named = finder::role_of(taker.name);
  const bool is_bound = named == role::start || named == role::end;
  if (named == role::key || oracle::has_any(words, {"proj"})) return -1;
  const bool is_order =
      finder::is_order(named) || oracle::has_any(words, {"comp", "cmp", "less", "pred"});
  if (argument == "less") return is_order ? 3 : named == role::none ? 1 : -1;
  if (argument == "first" || argument == "last") {
    return oracle::has_any(words, {"iter", "sentinel", "it "}) ? 3
           : is_bound                                          ? 2
           : named == role::none                               ? 1
                                                               : -1;
  }
  if (argument == "a.data()") return oracle::has_any(words, {"*", "["}) ? 3 : 0;
  if (argument == "a")
    return named == role::array || oracle::has_any(words, {"range", "vector"}) ? 3 : 1;
  if (argument.empty()) return 0;
  return is_order || named == role::array ? -1 : named == role::none ? 0 : 2;
}

int suitability(const declaration& declared, const attempt& one) {
  const std::vector<finder::parameter> takers = declared.function.all_parameters();
  int sum =
      !one.element.empty() && !declared.is_template && is_spelt_in(declared, one.element) ? 1 : 0;
  for (std::size_t at = 0; at < one.arguments.size(); at++) {
    sum += suitability(one.arguments[at], takers[at], declared.types[at]);
  }
  return sum;
}

finder::function typed_as(const declaration& declared, const attempt& chosen,
                          const std::vector<bool>& answers) {
  using finder::parameter_type;
  finder::function sort = declared.function;
  sort.callee += chosen.type_argument;
  const std::size_t made = sort.maker_parameters.size();
  for (std::size_t at = 0; at < declared.types.size(); at++) {
    finder::parameter& taker = at < made ? sort.maker_parameters[at] : sort.parameters[at - made];
    const std::string argument = at < chosen.arguments.size() ? chosen.arguments[at] : "";
    const token_list type = tokens_of(declared.types[at]);
    taker.type = parameter_type::other;
    if (argument == "less") {
      taker.type = parameter_type::comparator;
      if (answers[chosen.question]) taker.orders.emplace_back("less");
      if (answers[chosen.question + 1]) taker.orders.emplace_back("cmp");
    } else if (argument == "n") {
      taker.type = holds(type, "bool") ? parameter_type::boolean
                   : holds(type, "unsigned size_t size_type uint32_t uint64_t")
                       ? parameter_type::unsigned_integer
                       : parameter_type::integer;
    } else if (!argument.empty()) {
      taker.type = argument == "a"          ? parameter_type::array
                   : argument != "a.data()" ? parameter_type::iterator
                   : holds(type, "void")    ? parameter_type::untyped_pointer
                                            : parameter_type::pointer;
      taker.holds = {chosen.element, !chosen.element.empty()};
    }
  }
  return sort;
}

}  // namespace

std::vector<finder::function> typed_in_cpp(const std::vector<declaration>& declared,
                                           const asker& ask) {
  std::vector<question> questions;
  std::vector<std::vector<attempt>> attempts;
  for (const declaration& one : declared) attempts.push_back(attempts_at(one, questions));
  const std::vector<bool> answers = ask(questions);

  std::vector<finder::function> typed;
  std::set<std::string> taken;  // An answer is about a name, so one overload's fits another too.
  for (std::size_t index = 0; index < declared.size(); index++) {
    const auto text_of = [&](const attempt& one) {
      return expression_of(declared[index].function, one, "less") + one.element;
    };
    std::erase_if(attempts[index], [&](const attempt& one) {
      return !answers[one.question] && !(one.compares() && answers[one.question + 1]);
    });
    // A template that takes our elements is not also an overload for numbers.
    const bool is_generic = declared[index].is_template &&
                            std::ranges::count(attempts[index], "", &attempt::element) != 0;
    std::erase_if(attempts[index], [&](const attempt& one) {
      const bool is_needless =
          is_generic && !one.element.empty() && !is_spelt_in(declared[index], one.element);
      return is_needless || taken.contains(text_of(one));
    });
    const auto best = std::ranges::max_element(
        attempts[index], {}, [&](const attempt& one) { return suitability(declared[index], one); });
    const bool is_found = best != attempts[index].end();
    if (is_found) taken.insert(text_of(*best));
    typed.push_back(typed_as(declared[index], is_found ? *best : attempt(), answers));
  }
  return typed;
}

}  // namespace timsort::languages
