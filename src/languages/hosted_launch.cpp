// From the name of a file to an adapter that calls its sort: load it, pick the function, find the
// call.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "languages/call_search.hpp"
#include "languages/entry.hpp"
#include "languages/host.hpp"
#include "languages/shapes.hpp"
#include "languages/tool.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

// Names beyond these would only bury the message.
constexpr std::size_t most_names_listed = 12;

std::vector<callable> used_by(const std::vector<callable>& all, const std::string& call) {
  std::vector<callable> used;
  std::ranges::copy_if(all, std::back_inserter(used), [&](const callable& one) {
    return uses_name(call, one.name.substr(0, one.name.find_first_of(".:")));
  });
  return used;
}

// The file's functions. It is loaded whole if that works and shows what is wanted.
std::vector<callable> functions_of(host& runner, const hosted_port& port) {
  const auto has_what_is_wanted = [&](const std::vector<callable>& all) {
    if (!port.call.empty()) return !used_by(all, port.call).empty();
    const std::vector<callable> entries = entries_of(all, port.name);
    return !entries.empty() && (!port.name.empty() || looks_like_entry(entries[0]));
  };
  std::vector<callable> whole;
  std::optional<build_error> failure;
  try {
    whole = runner.survey();
    if (has_what_is_wanted(whole)) return whole;
  } catch (const build_error& error) {
    failure = error;
  }
  if (runner.load_definitions_only(true)) {
    try {
      std::vector<callable> defined = runner.survey();
      if (has_what_is_wanted(defined) || (whole.empty() && !defined.empty())) return defined;
    } catch (const build_error& error) {
      // Node takes a script for a module in some folders, and then this error is the truer one.
      if (!failure && whole.empty()) failure = error;
    }
    runner.load_definitions_only(false);
  }
  if (failure) throw build_error(*failure);
  return whole;
}

std::string option_for(const hosted_port& port, const std::string& name) {
  return fmt::format("--{} {}", port.language,
                     shell_word(name.empty() ? port.where : port.where + ':' + name));
}

std::string choices_of(const hosted_port& port, const std::vector<callable>& functions) {
  const std::vector<std::string> names = names_of(functions);
  std::string lines;
  for (std::size_t i = 0; i < std::min(names.size(), most_names_listed); i++) {
    lines += "\n  " + option_for(port, printable(names[i]));
  }
  return names.size() > most_names_listed ? lines + "\n  ..." : lines;
}

std::string list_of(const std::vector<callable>& functions) {
  std::vector<std::string> names = names_of(functions);
  if (names.size() > most_names_listed) {
    names.resize(most_names_listed);
    names.emplace_back("...");
  }
  return printable(fmt::format("{}", fmt::join(names, ", ")));
}

std::vector<callable> named(const std::vector<callable>& all, const std::string& name) {
  std::vector<callable> overloads;
  std::ranges::copy_if(all, std::back_inserter(overloads),
                       [&](const callable& one) { return one.name == name; });
  return overloads;
}

// The overloads of the one sort that is meant.
std::vector<callable> entry_of(host& runner, const hosted_port& port, std::vector<callable> all) {
  const std::vector<callable> everything = all;
  if (port.name.empty()) {
    std::erase_if(all, [&](const callable& one) {
      return !looks_like_entry(one) && candidates_for({one}, runner.syntax(), false).empty();
    });
  }
  std::vector<callable> entries = entries_of(all, port.name);
  if (entries.empty()) {
    throw std::runtime_error(fmt::format(
        "{} has no {}{}", port.where,
        port.name.empty() ? "function that looks like a sort" : "function " + port.name,
        everything.empty() ? ""
                           : fmt::format("; it {}: {}", port.language == "node" ? "exports" : "has",
                                         list_of(everything))));
  }
  // Names that say nothing, or that may be a step's, are told apart by what the functions do.
  const bool is_evident = !port.name.empty() || looks_like_entry(entries[0]);
  if (!is_evident && names_of(all).size() > 1) {
    std::vector<callable> sorts;
    for (const std::string& name : names_of(all)) {
      const std::vector<callable> overloads = named(all, name);
      if (entries_of(overloads, "").empty()) continue;
      call_search search(runner, port);
      if (!search.choose(candidates_for(overloads, runner.syntax(), port.ranges))) continue;
      // One that only reaches the comparator may be the faulty sort, or a step of a sound one.
      if (search.sorted_all() || !is_step(overloads[0])) {
        sorts.insert(sorts.end(), overloads.begin(), overloads.end());
      }
    }
    std::vector<callable> whole_sorts = sorts;
    std::erase_if(whole_sorts, is_step);
    if (!sorts.empty()) entries = whole_sorts.empty() ? sorts : whole_sorts;
  }
  if (names_of(entries).size() == 1) return entries;
  throw std::runtime_error(
      fmt::format("{} has several candidates; name one:{}", port.where, choices_of(port, entries)));
}

[[noreturn]] void refuse_calls(const hosted_port& port, const call_search& search,
                               const std::string& subject, const std::string& outline) {
  if (const std::optional<std::string> failure = search.build_failure(); failure) {
    if (!port.call.empty()) throw build_error(*failure);
    throw build_error(fmt::format("{}\nIf the call is what is wrong, edit this:\n  {} --call {}",
                                  *failure, option_for(port, ""), shell_word(outline)));
  }
  const std::string tried = search.attempts().empty()
                                ? fmt::format(" Its parameters fit no usual shape{}.",
                                              port.ranges ? " with lo and hi" : "")
                                : " Tried:" + search.attempts();
  throw std::runtime_error(
      fmt::format("{}, so nothing was judged.{}\n"
                  "Say how to call it, with a (the array), n, lo, hi, cmp (three-way) and less:\n"
                  "  {} --call {}",
                  subject, tried, option_for(port, ""), shell_word(outline)));
}

port_call given_call(host& runner, const hosted_port& port, const std::vector<callable>& all) {
  if (port.ranges && !uses_name(port.call, "hi") && !uses_name(port.call, "last")) {
    throw std::invalid_argument("with --ranges, --call must use lo and hi");
  }
  candidate given;
  given.call.expression = port.call;
  given.is_given = true;
  // Where the array must have the type that the function takes, its signature tells which.
  for (const callable& used : used_by(all, port.call)) {
    for (const auto* list : {&used.maker_parameters, &used.parameters}) {
      for (const parameter& one : *list) {
        if (given.call.element.empty()) given.call.element = one.element;
      }
    }
  }
  call_search search(runner, port);
  if (const std::optional<port_call> call = search.choose({given})) return *call;
  refuse_calls(port, search, "the call neither reached the comparator nor sorted", port.call);
}

// Release 0.1.0 called every function that was named in this way, so it comes before any other.
std::optional<port_call> first_release_call(const hosted_port& port, const callable& function) {
  const bool was_possible = (port.language == "python" || port.language == "node") &&
                            !port.name.empty() && function.maker.empty() &&
                            !function.callee.starts_with("a.") && !port.numbers;
  if (!was_possible) return std::nullopt;
  return port_call{function.callee + (port.ranges ? "(a, cmp, lo, hi)" : "(a, cmp)"), false,
                   port.ranges};
}

port_call found_call(host& runner, const hosted_port& port, const std::vector<callable>& all) {
  const std::vector<callable> entry = entry_of(runner, port, all);
  std::vector<candidate> candidates = candidates_for(entry, runner.syntax(), port.ranges);
  call_search search(runner, port);
  const std::optional<port_call> usual = first_release_call(port, entry[0]);
  if (usual && !port.ranges && search.confirms(*usual)) return *usual;
  if (usual && port.ranges) {
    std::erase_if(candidates, [&](auto& one) { return one.call.expression == usual->expression; });
    candidates.insert(candidates.begin(), {*usual, 0, "cmp"});
  }
  if (const std::optional<port_call> call = search.choose(candidates)) return *call;
  refuse_calls(port, search, "found no way to call " + printable(entry[0].name),
               outline_of(entry[0]));
}

}  // namespace

bound_port bind(const hosted_port& port) {
  const std::unique_ptr<host> runner =
      std::ranges::find(languages::all(), port.language, &language::name)->make_host(port);
  if (port.is_builtin() && port.call.empty()) return {{{runner->builtin()}}};

  const std::vector<callable> all = functions_of(*runner, port);
  port_call call =
      port.call.empty() ? found_call(*runner, port, all) : given_call(*runner, port, all);
  call.ranges = port.ranges;
  return {{{runner->prepare(call), call.expression}}};
}

}  // namespace timsort::languages
