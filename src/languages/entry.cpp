#include "languages/entry.hpp"

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <string_view>
#include <tuple>

#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

// The best comes first.
enum class likeness { timsort, sort, variant, some_sort, other_sort, unlike, demo };

bool is_any(const std::string& name, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, name) != words.end();
}

bool is_demo_name(const std::string& name) {
  return name == "main" || name.starts_with("test") ||
         has_any(name, {"bench", "demo", "print", "plot", "issorted", "check", "verify", "random",
                        "generate", "measure", "example", "assert", "display", "timesort"});
}

bool is_step_name(const std::string& name) {
  return has_any(name, {"insert", "merge", "binary", "gallop", "minrun", "collapse", "helper",
                        "quick", "heap", "findrun", "runs", "reverse", "compar", "bubble", "select",
                        "shell", "radix", "count", "intro"});
}

likeness likeness_of(const callable& function) {
  const std::size_t dot = function.name.find_last_of(".:");
  const std::string name = plain_name(function.name.substr(dot + 1));
  const std::string owner =
      dot == std::string::npos ? "" : plain_name(function.name.substr(0, dot));
  if (is_demo_name(name)) return likeness::demo;
  const bool in_timsort = has_any(owner, {"timsort"});
  if (is_step_name(name)) return has_any(name, {"sort"}) ? likeness::other_sort : likeness::unlike;
  // A constructor is rarely the sort, when its class has a method that may be.
  if (function.callee.empty())
    return has_any(name, {"sort"}) ? likeness::some_sort : likeness::unlike;
  if (name == "timsort") return likeness::timsort;
  if (is_step_name(owner) && !in_timsort) {
    return has_any(name, {"sort"}) ? likeness::other_sort : likeness::unlike;
  }
  if (name == "sort" && (in_timsort || owner.empty())) return likeness::sort;
  if (has_any(name, {"timsort", "timssort"}) || name == "tim") return likeness::variant;
  if (name == "sort" || function.is_default) return likeness::variant;
  if (has_any(owner, {"sort"}) &&
      is_any(name, {"run", "execute", "call", "operator()", "apply", "dosort"})) {
    return likeness::variant;
  }
  return has_any(name, {"sort"}) ? likeness::some_sort : likeness::unlike;
}

std::vector<callable> those_that(const std::vector<callable>& all,
                                 const std::function<bool(const callable&)>& test) {
  std::vector<callable> kept;
  std::ranges::copy_if(all, std::back_inserter(kept), test);
  return kept;
}

// A sort that the file defines comes before one that it only declares.
// A private sort is the inside of a public one, if there is any. Of two that are named alike, a
// function is the front of a method, and an outer name of an inner one.
std::vector<callable> likeliest(const std::vector<callable>& all) {
  const auto rank = [](const callable& function) {
    const likeness like = likeness_of(function);
    const bool is_exact = like <= likeness::sort;
    return std::tuple(std::max(like, likeness::variant), function.is_only_declared,
                      function.is_private, like, is_exact && !function.maker.empty(),
                      is_exact ? std::ranges::count(function.name, ':') : 0);
  };
  if (all.empty()) return {};
  const callable& best = *std::ranges::min_element(all, {}, rank);
  if (likeness_of(best) == likeness::demo) return {};
  const auto names = names_of(those_that(all, [&](auto& one) { return rank(one) == rank(best); }));
  return those_that(all, [&](auto& one) { return std::ranges::count(names, one.name) != 0; });
}

}  // namespace

std::vector<callable> entries_of(const std::vector<callable>& all, const std::string& name) {
  if (name.empty()) return likeliest(all);
  const auto in_full = [&](const callable& one) { return one.name == name && !one.callee.empty(); };
  const auto by_its_end = [&](const callable& one) {
    return !one.callee.empty() &&
           (one.name.ends_with('.' + name) || one.name.ends_with("::" + name));
  };
  const auto as_its_class = [&](const callable& one) {
    return one.name == name || one.name.starts_with(name + '.') ||
           one.name.starts_with(name + "::");
  };
  if (auto found = those_that(all, in_full); !found.empty()) return found;
  if (auto found = those_that(all, by_its_end); !found.empty()) {
    // A class's own method comes before those of the classes inside it.
    const auto depth = [](const callable& one) { return std::ranges::count(one.name, '.'); };
    const auto least = depth(std::ranges::min(found, {}, depth));
    std::erase_if(found, [&](const callable& one) { return depth(one) > least; });
    return names_of(found).size() == 1 || likeliest(found).empty() ? found : likeliest(found);
  }
  return likeliest(those_that(all, as_its_class));
}

bool looks_like_entry(const callable& function) {
  return likeness_of(function) <= likeness::some_sort;
}

bool is_step(const callable& function) { return is_step_name(plain_name(function.name)); }

std::vector<std::string> names_of(const std::vector<callable>& functions) {
  std::vector<std::string> names;
  for (const callable& function : functions) {
    if (std::ranges::count(names, function.name) == 0) names.push_back(function.name);
  }
  return names;
}

}  // namespace timsort::languages
