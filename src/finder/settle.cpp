#include "finder/settle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "finder/names.hpp"
#include "finder/trial.hpp"
#include "oracle/text.hpp"

namespace timsort::finder {
namespace {

using sight = trial::sight;

// One choice for each convention.
struct conventions {
  std::string form;  // the reading's expression, or one that looks elsewhere for the result
  std::string order;
  std::string end = "hi";
  element_kind elements = element_kind::objects;
  std::string type = {};
};

std::string replaced(std::string text, std::string_view mark, const std::string& word) {
  for (std::size_t at = text.find(mark); at != text.npos; at = text.find(mark, at + word.size())) {
    text.replace(at, mark.size(), word);
  }
  return text;
}

call call_of(const conventions& chosen, const survey& seen, const call_syntax& syntax) {
  call made{replaced(replaced(chosen.form, order_mark, chosen.order), end_mark, chosen.end),
            chosen.elements, chosen.type};
  const std::set<std::string> names = names_read(made.expression);
  const auto is_read = [&](const std::string& name) { return names.contains(name); };
  made.passes_order = seen.calls_our_comparator || std::ranges::any_of(syntax.orders, is_read);
  made.ranges = has_bounds(made.expression);
  return made;
}

// A key's answers cannot be logged for plain integers, so only a comparator gets ranks.
element_kind integers_for(const call& how) {
  return how.passes_order && !names_read(how.expression).contains("key") ? element_kind::ranks
                                                                         : element_kind::numbers;
}

conventions first_conventions(const reading& read, const request& port, const survey& seen,
                              const call_syntax& syntax) {
  conventions first{read.expression, read.orders.empty() ? "" : read.orders[0]};
  first.type = read.holds.type;
  if (read.holds.holds_numbers) first.elements = integers_for(call_of(first, seen, syntax));
  if (port.numbers) first.elements = element_kind::numbers;
  return first;
}

// The line of a compiler's output that says what went wrong.
std::string gist_of(std::string_view message) {
  const std::size_t error = message.find("error");
  if (error != message.npos) message.remove_prefix(message.rfind('\n', error) + 1);
  message.remove_prefix(std::min(message.find_first_not_of(" |"), message.size()));
  return oracle::printable(message.substr(0, message.find('\n')), 300);
}

class settler {
 public:
  settler(const reading& read, const request& port, const survey& seen, host& language)
      : read_(read),
        port_(port),
        seen_(seen),
        language_(language),
        syntax_(language.syntax()),
        has_end_(read.expression.find(end_mark) != std::string::npos),
        chosen_(first_conventions(read, port, seen, syntax_)) {
    result_.descending = read.descending;
    result_.left_alone = read.left_alone;
  }

  settled run() {
    if (start()) {
      find_result();
      try_integers();
      settle_order();
      result_.state = standing_of_trial();
      if (has_end_ && !settle_end()) result_.state = standing::unconfirmed;
    }
    result_.how = call_of(chosen_, seen_, syntax_);
    if (result_.state == standing::at_work) finish();
    return result_;
  }

 private:
  // Nothing if the call cannot be built, or its adapter does not start.
  std::optional<trial> open(const conventions& choice) try {
    call how = call_of(choice, seen_, syntax_);
    how.ranges |= has_end_;
    oracle::binding made = language_.prepare(how);
    made.descending = read_.descending;
    std::ranges::copy(made.terse_environment, std::back_inserter(made.adapter.environment));
    std::unique_ptr<oracle::port> subject = language_.open(made, port_.timeout_seconds);
    subject->features();
    return trial(std::move(subject), has_end_);
  } catch (const std::runtime_error& error) {
    if (build_error_.empty()) build_error_ = error.what();
    return std::nullopt;
  }

  bool adopt(const conventions& choice, std::optional<trial> tried) {
    if (!tried) return false;
    chosen_ = choice;
    trial_ = std::move(tried);
    return true;
  }

  // The choices that give integers, if the port has not said what it takes.
  [[nodiscard]] std::vector<conventions> on_integers() const {
    std::vector<conventions> all;
    if (chosen_.elements != element_kind::objects) return all;
    for (const std::string& type : syntax_.number_types) {
      all.push_back(chosen_);
      all.back().elements = integers_for(call_of(chosen_, seen_, syntax_));
      all.back().type = type;
    }
    return all;
  }

  bool start() {
    std::vector<conventions> choices = {chosen_};
    for (std::size_t i = 1; i < read_.orders.size(); i++) {
      choices.push_back(chosen_);
      choices.back().order = read_.orders[i];
    }
    if (syntax_.checks_types) std::ranges::copy(on_integers(), std::back_inserter(choices));
    const element_kind wanted = chosen_.elements;
    for (const conventions& choice : choices) {
      if (!adopt(choice, open(choice))) continue;
      if (choice.elements != wanted) result_.why_numbers = gist_of(build_error_);
      return true;
    }
    result_.why = build_error_;
    return false;
  }

  // The port may have sorted, and left its result where it was not looked for.
  void find_result() {
    if (read_.held.empty() || !trial_->any(&sight::returned) || trial_->all(&sight::emptied))
      return;
    const auto results = [](trial& one) {
      return std::ranges::count(one.sights(), true, &sight::rearranged) +
             (one.gives_nothing_for_one() ? 0 : 1);
    };
    const auto found = results(*trial_);
    if (found > std::ranges::count(trial_->sights(), true, &sight::returned)) return;
    std::vector<std::string> forms;
    if (!trial_->any(&sight::rearranged) && !trial_->any(&sight::emptied)) {
      forms = {read_.held, fmt::format("held({})", read_.expression)};
    }
    if (syntax_.has_steps && !trial_->all(&sight::untouched)) {
      forms.push_back(fmt::format("steps({})", read_.expression));
    }
    forms.erase(std::unique(forms.begin(), forms.end()), forms.end());
    for (const std::string& form : forms) {
      conventions other = chosen_;
      other.form = form;
      std::optional<trial> tried = open(other);
      if (tried && tried->any(&sight::rearranged) && results(*tried) > found &&
          adopt(other, std::move(tried)))
        return;
    }
  }

  // Integers are for a port that fails on our elements, and not on integers, in the same call.
  void try_integers() {
    const bool is_known = syntax_.checks_types || !read_.holds.type.empty();
    if (is_known || trial_->all(&sight::rearranged) || trial_->hung() || trial_->used_operators()) {
      return;
    }
    for (const conventions& choice : on_integers()) {
      // Numbers would show nothing of whether a guessed key is used.
      if (read_.guessed.order && choice.elements == element_kind::numbers) return;
      settler other(read_, port_, seen_, language_);
      if (!other.adopt(choice, open(choice))) continue;
      other.find_result();
      for (std::size_t i = 0; i < trial_->sights().size(); i++) {
        const sight& before = trial_->sights()[i];
        if (before.rearranged || !other.trial_->sights()[i].rearranged) continue;
        result_.why_numbers =
            before.returned ? "it did not give back the elements that it was given" : before.error;
        adopt(other.chosen_, std::move(other.trial_));
        return;
      }
    }
  }

  void settle_order() {
    const auto next = std::ranges::find(read_.orders, chosen_.order);
    if (next == read_.orders.end() || next + 1 == read_.orders.end() || trial_->hung()) return;
    conventions other = chosen_;
    other.order = next[1];
    const bool is_three_way = chosen_.order.starts_with("cmp");
    const bool is_numbers = chosen_.elements == element_kind::numbers;
    if (trial_->sights()[0].sorted) return;
    if (is_three_way && other.order.starts_with("less") && !is_numbers) {
      if (trial_->wants_a_boolean() == true) adopt(other, open(other));
      return;
    }
    std::optional<trial> tried = open(other);
    if (!tried) return;
    const bool is_meant = is_numbers ? tried->sights()[0].sorted
                          : !is_three_way
                              ? tried->wants_a_boolean() == false
                              : tried->any(&sight::compared) && !trial_->any(&sight::compared);
    if (is_meant) adopt(other, std::move(tried));
  }

  standing standing_of_trial() {
    const bool compares = trial_->any(&sight::compared);
    const bool moves = !trial_->all(&sight::untouched) && trial_->any(&sight::returned);
    const bool is_numbers = chosen_.elements == element_kind::numbers;
    result_.why = trial_->sights()[0].error;
    const guesses guessed = read_.guessed;
    if ((guessed.order && (!(is_numbers ? moves : compares) || trial_->used_operators())) ||
        (guessed.absence && !trial_->all(&sight::returned)) ||
        (guessed.work && !(is_numbers ? moves : compares) && !trial_->used_operators())) {
      return standing::unconfirmed;
    }
    if (!compares && chosen_.elements == element_kind::objects && trial_->all(&sight::sorted)) {
      return standing::peeks;
    }
    if (compares || moves || trial_->used_operators()) return standing::at_work;
    if (!trial_->any(&sight::returned)) return standing::throws;
    const bool leaves_order_unused = call_of(chosen_, seen_, syntax_).passes_order;
    return leaves_order_unused && !guessed.any() ? standing::at_work : standing::idle;
  }

  // Whether the end is the last position, the one after it, or a count. It shows in how far the
  // port reaches, and not in whether it sorts. Returns false if a guess is not confirmed.
  bool settle_end() {
    constexpr oracle::index_range from_zero = {0, 5};
    constexpr oracle::index_range inside = {3, 6};
    const std::optional<oracle::index_range> reached = trial_->reach(from_zero);
    const std::size_t top = reached ? reached->hi : 0;
    // Numbers show only what moves, and a faulty port may leave its last element where it was.
    const bool stops_at_end =
        top == from_zero.hi && (trial_->any(&sight::compared) || trial_->all(&sight::sorted));
    const bool is_inclusive =
        top == from_zero.hi + 1 ||
        (!stops_at_end && !trial_->survives_end(0) && trial_->survives_end(1));
    chosen_.end = fmt::format("{}{}", read_.has_start ? "hi" : "n", is_inclusive ? " - 1" : "");
    if (read_.guessed.extent && read_.has_start &&
        trial_->reach(inside) == oracle::index_range{inside.lo, inside.lo + inside.hi}) {
      chosen_.end = "hi - lo";
    }
    // An inclusive end that has no sign cannot say that there is nothing to sort.
    if (is_inclusive && read_.end_is_unsigned) {
      chosen_.form = fmt::format(fmt::runtime(syntax_.guard), read_.has_start ? "hi > lo" : "n > 0",
                                 chosen_.form);
    }
    return !read_.guessed.extent || top == from_zero.hi || (is_inclusive && read_.has_start);
  }

  void finish() {
    call& how = result_.how;
    // Ranks would hide that the comparator is ignored.
    if (how.elements == element_kind::ranks && !trial_->any(&sight::compared)) {
      how.elements = element_kind::places;
    }
    if (how.ranges && !port_.ranges && trial_->returns_only_its_range()) {
      how.ranges = false;
      result_.left_alone.emplace_back("the bounds, since it returns only that part");
    }
    const bool is_default_order = port_.call.empty() && read_.orders.empty() && !has_end_;
    if (is_default_order && how.elements == element_kind::numbers && trial_->sorts_as_text()) {
      result_.is_by_text = true;
    }
    if (result_.why_numbers.empty() && how.elements == element_kind::numbers && !port_.numbers) {
      result_.why_numbers = fmt::format("it takes only {}, and no comparator", how.type);
    }
    if (how.elements != element_kind::numbers) result_.why_numbers.clear();
  }

  const reading& read_;
  const request& port_;
  const survey& seen_;
  host& language_;
  call_syntax syntax_;
  bool has_end_;
  conventions chosen_;
  std::optional<trial> trial_;  // of what is chosen
  std::string build_error_;     // the first
  settled result_;
};

}  // namespace

call first_call(const reading& read, const request& port, const survey& seen,
                const call_syntax& syntax) {
  call first = call_of(first_conventions(read, port, seen, syntax), seen, syntax);
  first.ranges |= read.expression.find(end_mark) != std::string::npos;
  return first;
}

settled settle(const reading& read, const request& port, const survey& seen, host& language) {
  return settler(read, port, seen, language).run();
}

}  // namespace timsort::finder
