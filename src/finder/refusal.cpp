#include "finder/refusal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "oracle/text.hpp"
#include "os/customs.hpp"

namespace timsort::finder {
namespace {

// Names beyond these would only bury the message.
constexpr std::size_t most_names_listed = 12;

constexpr const char* to_supply_it =
    "If the file counts on something that its project sets up first, check a small file that sets "
    "that up and then loads this one, or name the project's own runtime with --runtime.";

}  // namespace

std::runtime_error refusals::no_function() const {
  const std::string missing =
      port_.name.empty() ? "function that looks like a sort" : "function " + port_.name;
  const std::string others =
      seen_.functions.empty()
          ? ""
          : fmt::format("; it {}: {}", port_.language == "node" ? "exports" : "has",
                        choices(seen_.functions));
  return refusal(fmt::format("{} has no {}{}", port_.where, missing, others));
}

std::runtime_error refusals::doubt(const std::vector<function>& candidates) const {
  return refusal(
      fmt::format("{} has several candidates; name one:{}", port_.where, choices(candidates)));
}

std::runtime_error refusals::no_way_into(const function& sort) const {
  return refusal(fmt::format("{} {}, so nothing was judged.{}", sort.name,
                             obstacle_of(sort, syntax_), next_steps(sort)));
}

std::runtime_error refusals::needs(const skipped_statement& statement,
                                   const std::string& name) const {
  return refusal(fmt::format("cannot load {}: the sort uses {}, which line {} was to define.",
                             port_.where, name, statement.line));
}

std::runtime_error refusals::not_at_work(const function* sort, const settled& tried) const {
  const std::string& expression = tried.how.expression;
  const std::string steps = sort == nullptr ? "" : next_steps(*sort);
  switch (tried.state) {
    case standing::unbuilt:
      return refusal(
          sort == nullptr
              ? tried.why
              : fmt::format("{}\nThe call was {}. If that is what is wrong, give another "
                            "with --call.",
                            tried.why, expression));
    case standing::throws:
      return refusal(fmt::format(
          "the port throws on every input before it compares anything, so nothing was judged.\n"
          "  {}\n      {}\nMend that line, or use the version of the language that the port was "
          "written for (--runtime). If the port wants other arguments, give them with --call.",
          expression, tried.why));
    case standing::peeks:
      return refusal(fmt::format(
          "{} sorted without calling the comparator, so nothing was judged. It reads the inside of "
          "our elements. Use --call to pass it cmp, or --numbers.",
          expression));
    case standing::unconfirmed:
      if (!tried.why.empty()) {
        return refusal(
            fmt::format("what {} takes is not evident, and a guess failed, so nothing "
                        "was judged.\n  {}\n      {}{}",
                        sort->name, expression, tried.why, steps));
      }
      [[fallthrough]];
    case standing::idle:
    case standing::at_work:
      break;
  }
  const char* what = tried.state == standing::idle
                         ? "left the array as it was, and returned no sorted copy"
                         : "did not use its arguments as we had guessed";
  return refusal(
      fmt::format("nothing was judged, since this call does not reach a sort:\n"
                  "  {}\n      {}{}",
                  expression, what, steps));
}

std::string refusals::option_for(const std::string& name) const {
  return fmt::format("--{} {}", port_.language,
                     os::shell_word(name.empty() ? port_.where : port_.where + ':' + name));
}

std::string refusals::choices(const std::vector<function>& functions) const {
  const std::vector<std::string> names = names_of(functions);
  std::string lines;
  for (std::size_t i = 0; i < std::min(names.size(), most_names_listed); i++) {
    lines += "\n  " + option_for(names[i]);
  }
  return names.size() > most_names_listed ? lines + "\n  ..." : lines;
}

std::string refusals::next_steps(const function& sort) const {
  std::vector<function> others = seen_.functions;
  std::erase_if(others,
                [&](const function& one) { return one.name == sort.name || one.callee.empty(); });
  // A constructor alone is seldom the call that is wanted.
  if (sort.callee.empty() && !others.empty())
    return "\nName the function that sorts:" + choices(others);
  const std::string outline = outline_of(sort, syntax_);
  return fmt::format(
      "\nSay how to call it, with a (the array), n, lo, hi, cmp (three-way) and less{}:\n"
      "  {} --call {}{}",
      oracle::has_any(outline, {"(<", " <", "=<"}) ? ". Fill in each <name>" : "", option_for(""),
      os::shell_word(outline),
      others.empty() ? "" : "\nOr name another function:" + choices(others));
}

std::runtime_error refusals::refusal(const std::string& text) const {
  std::string skipped;
  for (const skipped_statement& statement : seen_.skipped) {
    skipped +=
        fmt::format("\n{}:{} was skipped: it {}", statement.file, statement.line, statement.reason);
  }
  if (!skipped.empty()) skipped += fmt::format("\n{}", to_supply_it);
  return std::runtime_error(oracle::printable(text + skipped));
}

}  // namespace timsort::finder
