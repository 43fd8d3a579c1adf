#include "finder/finder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "finder/entry.hpp"
#include "finder/names.hpp"
#include "finder/refusal.hpp"
#include "finder/roles.hpp"
#include "finder/settle.hpp"
#include "oracle/port/last_words.hpp"

namespace timsort::finder {
namespace {

// The functions that a call of the user's names.
std::vector<function> named_in(const std::string& expression, const std::vector<function>& all) {
  const std::set<std::string> words = words_in(expression);
  std::vector<function> named;
  std::ranges::copy_if(all, std::back_inserter(named),
                       [&](const function& one) { return words.contains(last_part(one.name)); });
  return named;
}

// With --ranges, the user says that a function with no types is sort(a, cmp, lo, hi), unless its
// names say otherwise.
function with_bounds(function sort) {
  const std::vector<role> roles = roles_of(sort);
  if (!sort.maker.empty() || roles.size() < 2 || std::ranges::count(roles, role::start) != 0 ||
      sort.parameters[0].type != parameter_type::unknown ||
      (roles.size() < 4 && sort.parameters.back().need != presence::supposed)) {
    return sort;
  }
  sort.parameters.resize(std::max<std::size_t>(roles.size(), 4));
  sort.parameters[2].name = "lo";
  sort.parameters[3].name = "hi";
  return sort;
}

struct overload {
  function sort;
  std::vector<way> ways;

  // The least is the richest.
  [[nodiscard]] auto poverty(bool needs_bounds) const {
    const reading& first = ways[0][0];
    const bool has_bounds = first.has_start || names_read(first.expression).contains("last");
    return std::tuple(needs_bounds && !has_bounds, first.guessed.absence,
                      first.orders.empty() || first.guessed.order, first.holds.holds_numbers,
                      !sort.maker.empty(), !has_bounds, first.guessed.extent);
  }
};

class search {
 public:
  search(const request& port, host& language)
      : port_(port),
        language_(language),
        syntax_(language.syntax()),
        seen_(language.look()),
        refuse_(port, seen_, syntax_) {}

  oracle::bound_port run() {
    if (port_.call.empty()) {
      bind_every_way(entry());
    } else {
      bind_given_call();
    }
    if (port_.ranges && !calls_[0].ranges) {
      throw std::invalid_argument(fmt::format(
          "--ranges needs a call that uses lo and hi, and {} does not", calls_[0].expression));
    }
    bound_.skipped.assign(seen_.skipped.begin(), seen_.skipped.end());
    language_.describe_build(bound_);
    return bound_;
  }

 private:
  // A statement that failed must not come back as the port's fault.
  void require_whole(const std::set<std::string>& names) const {
    const std::set<std::string> needed = reached_from(names, seen_.functions);
    for (const skipped_statement& statement : seen_.skipped) {
      for (const std::string& name : statement.defines) {
        if (needed.contains(name)) throw refuse_.needs(statement, name);
      }
    }
  }

  std::vector<function> entry() {
    const std::vector<function> found = entries_of(seen_.functions, port_.name);
    if (found.empty()) throw refuse_.no_function();
    if (names_of(found).size() > 1) throw refuse_.doubt(found);
    require_whole(words_in(found[0].name));
    // Nor may another function stand in for a sort that failed to be defined.
    const auto says_timsort = [](const std::string& name) {
      return plain_name(name).find("timsort") != std::string::npos;
    };
    for (const skipped_statement& statement : seen_.skipped) {
      const auto lost = std::ranges::find_if(statement.defines, says_timsort);
      if (port_.name.empty() && lost != statement.defines.end() && !says_timsort(found[0].name)) {
        throw refuse_.needs(statement, *lost);
      }
    }
    return language_.typed(found);
  }

  void bind_given_call() {
    std::set<std::string> names = words_in(port_.call);
    for (const char* ours : {"a", "n", "lo", "hi", "cmp", "less", "key"}) names.erase(ours);
    require_whole(names);
    reading given{port_.call};
    given.descending = port_.descending;
    // The array must have a type that the function takes: our elements, if any overload does.
    std::vector<holder> holders;
    for (const function& named : language_.typed(named_in(port_.call, seen_.functions))) {
      const std::vector<parameter> takers = named.all_parameters();
      const std::vector<role> roles = roles_of(named);
      const auto at = std::ranges::find(roles, role::array) - roles.begin();
      if (at < std::ssize(takers)) holders.push_back(takers[static_cast<std::size_t>(at)].holds);
    }
    if (!port_.type.empty()) {
      std::erase_if(holders, [&](const holder& one) { return one.type != port_.type; });
      given.holds = holders.empty() ? holder{port_.type, true} : holders[0];
    } else if (!holders.empty()) {
      given.holds = std::ranges::min(
          holders, {}, [&](const holder& one) { return one.holds_numbers != port_.numbers; });
      given.holds.type = given.holds.holds_numbers || !syntax_.checks_types ? given.holds.type : "";
    }
    const settled tried = settle(given, port_, seen_, language_);
    if (tried.state != standing::at_work) throw refuse_.not_at_work(nullptr, tried);
    add(tried, {});
  }

  // The public overloads, or the private ones if there is no way into those; the richest first.
  std::vector<overload> overloads_of(const std::vector<function>& sorts) {
    std::vector<overload> open;
    for (const function& sort : sorts) {
      std::vector<way> ways = ways_into(port_.ranges ? with_bounds(sort) : sort, syntax_);
      const bool is_evident =
          is_named_as_sort(sort) || (!port_.name.empty() && !sort.callee.empty());
      for (way& one : ways) {
        for (reading& read : one) read.guessed.work |= !is_evident;
      }
      if (!ways.empty()) {
        open.push_back({sort, std::move(ways)});
      } else if (!sort.is_private) {
        leave_alone(outline_of(sort, syntax_));
      }
    }
    if (open.empty()) throw refuse_.no_way_into(sorts[0]);
    const auto is_private = [](const overload& one) { return one.sort.is_private; };
    if (!std::ranges::all_of(open, is_private)) std::erase_if(open, is_private);
    std::ranges::stable_sort(open, {},
                             [&](const overload& one) { return one.poverty(port_.ranges); });
    return open;
  }

  // The first reading whose guesses hold, or else what came of the last.
  settled settle_way(const way& readings) {
    settled tried;
    for (const reading& read : readings) {
      tried = settle(read, port_, seen_, language_);
      if (!read.guessed.any() || tried.state == standing::at_work) break;
      if (tried.state == standing::unbuilt) continue;
      // A port may refuse a call by throwing, but not by using a name that it never defined.
      const bool is_broken =
          read.guessed == guesses{.work = true} && oracle::blames_a_name(tried.why);
      tried.state = is_broken ? standing::throws : standing::unconfirmed;
      if (is_broken) break;
    }
    return tried;
  }

  void bind_every_way(const std::vector<function>& sorts) {
    const std::vector<overload> open = overloads_of(sorts);
    std::vector<const way*> ways;
    std::vector<call> likely;
    for (const overload& one : open) {
      for (const way& readings : one.ways) {
        const call first = first_call(readings[0], port_, seen_, syntax_);
        if (std::ranges::count(likely, first) != 0) continue;
        ways.push_back(&readings);
        likely.push_back(first);
      }
    }
    language_.foresee(likely);
    std::vector<settled> all;
    for (const way* readings : ways) {
      all.push_back(settle_way(*readings));
      // Else a port whose comparator does not compile would be judged without it.
      if (all[0].state == standing::unbuilt) throw refuse_.not_at_work(&open[0].sort, all[0]);
    }
    // Where types leave one way to call a function, even a crash at its start is the port's.
    const auto shows_the_port = [&](const settled& tried) {
      return tried.state == standing::at_work ||
             (tried.state == standing::throws && syntax_.is_typed);
    };
    if (std::ranges::none_of(all, shows_the_port)) throw refuse_.not_at_work(&open[0].sort, all[0]);

    // One way works, so the port loads and takes our array: an evident way that does not is broken.
    for (const settled& tried : all) {
      const std::string& expression = tried.how.expression;
      const auto is_namesake = [&](const settled& other) {
        return other.how.expression == expression && other.how.type != tried.how.type;
      };
      if (tried.state == standing::unbuilt) {
        leave_alone(expression + ", which does not compile");
      } else if (tried.is_by_text && !calls_.empty()) {
        leave_alone(expression + ", which orders numbers as text");
      } else if (tried.state == standing::peeks) {
        leave_alone(expression + ", which reads the inside of our elements");
      } else if (tried.state != standing::unconfirmed) {
        std::vector<std::string> options = {"--call", expression};
        if (tried.descending) options.emplace_back("--descending");
        if (std::ranges::any_of(all, is_namesake))
          options.insert(options.end(), {"--type", tried.how.type});
        add(tried, options);
      } else {
        leave_alone(expression + ", whose arguments are only a guess" +
                    (tried.why.empty() ? "" : fmt::format(" ({})", tried.why)));
      }
    }
    if (calls_.size() == 1) bound_.bindings[0].options.clear();
  }

  void add(const settled& tried, std::vector<std::string> options) {
    if (std::ranges::count(calls_, tried.how) != 0) return;
    oracle::binding made = language_.prepare(tried.how);
    made.call = tried.how.expression;
    made.options = std::move(options);
    made.descending = tried.descending;
    if (tried.descending) {
      made.advice[oracle::kind::order] = made.advice[oracle::kind::stability] =
          "This call is to sort into descending order, so it was given the negatives of these "
          "keys. "
          "Equal keys must still keep their order.";
    }
    if (calls_.empty()) {
      bound_.why_numbers = tried.why_numbers;
      for (const std::string& name : tried.left_alone) leave_alone(name);
    }
    calls_.push_back(tried.how);
    bound_.bindings.push_back(std::move(made));
  }

  void leave_alone(const std::string& what) {
    if (std::ranges::count(bound_.left_alone, what) == 0) bound_.left_alone.push_back(what);
  }

  const request& port_;
  host& language_;
  call_syntax syntax_;
  survey seen_;
  refusals refuse_;
  std::vector<call> calls_;  // one for each binding
  oracle::bound_port bound_;
};

}  // namespace

oracle::bound_port find_bindings(const request& port, host& language) {
  if (std::optional<oracle::binding> own = language.builtin()) return {{std::move(*own)}};
  return search(port, language).run();
}

bool has_what_is_wanted(const survey& seen, const request& port) {
  if (!port.call.empty()) return !named_in(port.call, seen.functions).empty();
  const std::vector<function> found = entries_of(seen.functions, port.name);
  return !found.empty() && (!port.name.empty() || is_named_as_sort(found[0]));
}

}  // namespace timsort::finder
