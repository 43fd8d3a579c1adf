#include "finder/entry.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

#include "finder/names.hpp"
#include "oracle/text.hpp"

namespace timsort::finder {
namespace {

using function_list = std::vector<function>;
using oracle::has_any;

// The best comes first.
enum class likeness : std::uint8_t { timsort, sort, variant, some_sort, unlike, demo };

bool is_demo_name(const std::string& name) {
  return name == "main" || name.starts_with("test") ||
         has_any(name, {"bench", "demo", "print", "plot", "issorted", "check", "verify", "random",
                        "generate", "measure", "example", "assert", "display", "timesort",
                        "reference", "expected"});
}

// Of a step of timsort, or of another sort.
bool is_step_name(const std::string& name) {
  return has_any(
      name, {"insert", "merge",   "binary",   "gallop", "minrun", "collapse", "helper", "quick",
             "heap",   "findrun", "countrun", "extend", "runs",   "reverse",  "bubble", "select",
             "shell",  "radix",   "count",    "intro",  "resize", "swap"});
}

likeness likeness_of(const function& one) {
  const std::string name = plain_name(last_part(one.name));
  const std::string whole = plain_name(one.name);
  const std::string owner = whole.substr(0, whole.size() - name.size());
  const bool says_sort = has_any(name, {"sort"});
  if (is_demo_name(name)) return likeness::demo;
  // A constructor is rarely the sort, when its class has a method that may be.
  if (one.callee.empty() || is_step_name(name)) {
    return says_sort ? likeness::some_sort : likeness::unlike;
  }
  if (name == "timsort") return likeness::timsort;
  const bool in_timsort = has_any(owner, {"timsort"});
  if (!in_timsort && (is_step_name(owner) || is_demo_name(owner))) {
    return says_sort ? likeness::some_sort : likeness::unlike;
  }
  if (name == "sort" && (in_timsort || owner.empty())) return likeness::sort;
  const bool starts_work = name == "run" || name == "execute" || name == "call" ||
                           name == "operator()" || name == "apply" || name == "dosort";
  if (has_any(name, {"timsort", "timssort"}) || name == "tim" || name == "sort" || one.is_default ||
      (starts_work && has_any(owner, {"sort"}))) {
    return likeness::variant;
  }
  return says_sort ? likeness::some_sort : likeness::unlike;
}

function_list those_that(const function_list& all,
                         const std::function<bool(const function&)>& test) {
  function_list kept;
  std::ranges::copy_if(all, std::back_inserter(kept), test);
  return kept;
}

// Those that pass the test; or all of them, if none does.
function_list preferring(const function_list& all,
                         const std::function<bool(const function&)>& test) {
  function_list kept = those_that(all, test);
  return kept.empty() ? all : kept;
}

// A function that is given no array, or only a length, drives a demo.
bool may_take_array(const function& one) {
  const std::vector<parameter> all = one.all_parameters();
  return one.callee.starts_with("a.") || std::ranges::any_of(all, [](const parameter& taker) {
           return taker.type == parameter_type::unknown
                      ? role_of(taker.name) != role::length && taker.need != presence::optional
                      : taker.type <= parameter_type::untyped_pointer;
         });
}

bool calls(const function& caller, const function& callee, const function_list& all) {
  return caller.name != callee.name &&
         reached_from(caller.uses, all).contains(last_part(callee.name));
}

// Those that no other of them calls. A call of a namesake may be a recursion, and does not count.
function_list outermost(const function_list& some, const function_list& all) {
  std::vector<std::set<std::string>> reached;
  for (const function& one : some) reached.push_back(reached_from(one.uses, all));
  return preferring(some, [&](const function& one) {
    const std::string name = last_part(one.name);
    for (std::size_t at = 0; at < some.size(); at++) {
      if (last_part(some[at].name) != name && reached[at].contains(name)) return false;
    }
    return true;
  });
}

// Where no name says timsort, the sort is what stands above all the rest.
function_list by_calls(const function_list& some, const function_list& all) {
  const auto says_sort = [](const function& one) {
    return likeness_of(one) <= likeness::some_sort;
  };
  const function_list sorts =
      those_that(some, [&](const function& one) { return says_sort(one) && !one.callee.empty(); });
  function_list roots = outermost(preferring(some, may_take_array), all);
  roots = preferring(roots, [&](const function& root) {
    return says_sort(root) ||
           std::ranges::any_of(sorts, [&](const function& sort) { return calls(root, sort, all); });
  });
  roots = preferring(roots, [](const function& root) { return !root.is_only_declared; });
  // A merge_sort that nothing calls may be the sort, but not one that also calls nothing.
  roots = preferring(roots, [&](const function& root) {
    return !is_step_name(plain_name(last_part(root.name))) ||
           std::ranges::any_of(some, [&](const function& one) { return calls(root, one, all); });
  });
  return those_that(roots, [&](const function& root) {
    return says_sort(root) || (may_take_array(root) && !root.callee.empty() &&
                               !is_step_name(plain_name(last_part(root.name))));
  });
}

// A sort that the file defines comes before one that it only declares, and a public one before a
// private one. Of two that are named alike, a function is the front of a method, and an outer name
// of an inner one.
function_list likeliest(const function_list& among, const function_list& all) {
  const function_list some =
      those_that(among, [](const function& one) { return likeness_of(one) != likeness::demo; });
  const auto rank = [](const function& one) {
    const likeness like = likeness_of(one);
    const bool is_exact = like <= likeness::sort;
    return std::tuple(one.is_only_declared, one.is_private, like, is_exact && !one.maker.empty(),
                      is_exact ? std::ranges::count(one.name, ':') : 0);
  };
  function_list best =
      those_that(some, [](const function& one) { return likeness_of(one) <= likeness::variant; });
  if (best.empty()) {
    best = by_calls(some, all);
  } else {
    best = preferring(best, may_take_array);
    const auto least = rank(std::ranges::min(best, {}, rank));
    best =
        outermost(those_that(best, [&](const function& one) { return rank(one) == least; }), all);
  }
  const std::vector<std::string> names = names_of(best);
  return those_that(among, [&](auto& one) { return std::ranges::count(names, one.name) != 0; });
}

}  // namespace

function_list entries_of(const function_list& all, const std::string& name) {
  if (name.empty()) return likeliest(all, all);
  function_list found =
      those_that(all, [&](const function& one) { return one.name == name && !one.callee.empty(); });
  if (!found.empty()) return found;
  found = those_that(all, [&](const function& one) {
    return !one.callee.empty() &&
           (one.name.ends_with('.' + name) || one.name.ends_with("::" + name));
  });
  if (!found.empty()) {
    // A class's own method comes before those of the classes inside it.
    const auto depth = [](const function& one) { return std::ranges::count(one.name, '.'); };
    const auto least = depth(std::ranges::min(found, {}, depth));
    std::erase_if(found, [&](const function& one) { return depth(one) > least; });
    const function_list best = likeliest(found, all);
    return names_of(found).size() == 1 || best.empty() ? found : best;
  }
  const auto is_of_that_class = [&](const function& one) {
    return one.name == name || one.name.starts_with(name + '.') ||
           one.name.starts_with(name + "::");
  };
  return likeliest(those_that(all, is_of_that_class), all);
}

bool is_named_as_sort(const function& one) {
  return likeness_of(one) <= likeness::some_sort && !one.callee.empty();
}

}  // namespace timsort::finder
