#include "languages/shapes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "languages/tool.hpp"

namespace timsort::languages {
namespace {

enum class role { none, array, length, size, start, end, cmp, less, key, context, minrun, no, yes };

struct role_names {
  role what;
  std::string_view words;   // a parameter's whole name, as plain_name gives it
  std::string_view pieces;  // or else a piece of it
};

constexpr auto names_by_role = std::to_array<role_names>({
    {role::minrun, "run runs", "minrun runsize runlen minmerge chunk block threshold cutoff"},
    {role::size, "width es sz", "elemsize elementsize itemsize typesize elsize stride"},
    {role::less, "lt pred before precedes", "less"},
    {role::cmp, "c comp order ordering", "cmp compar compf"},
    {role::key, "key by proj", "keyf keyselector getkey sortkey"},
    {role::no, "", "revers desc verbose debug trace"},
    {role::yes, "asc", "ascend"},
    {role::context, "arg ctx thunk opaque", "context userdata"},
    {role::start, "lo low left l first from i", "start begin fromind offset leftind lowind"},
    {role::end, "hi high right r h end last to stop finish",
     "endind toind rightind highind lastind"},
    {role::length, "n len num nel nmemb nitems nelem nelems", "length size count arrlen"},
    {role::array, "a xs v data items nums values seq base input", "arr list lst elements iterable"},
});

// How much each thing speaks against a call. Only their order of size matters.
constexpr int doubt_of_unknown_name = 1;
constexpr int doubt_of_near_name = 2;
constexpr int doubt_of_other_name = 6;
constexpr int doubt_of_missing_argument = 4;
constexpr int doubt_of_unused_comparator = 8;
constexpr int doubt_of_private = 7;
constexpr int doubt_of_object = 8;
constexpr int doubt_of_numbers = 40;

// Each is a process, and perhaps a compilation. The right one is seldom beyond the third.
constexpr std::size_t most_candidates = 10;
// A sort's entry has no more, and the ways to fill them grow fast.
constexpr std::size_t most_parameters = 10;

role role_of_name(const std::string& spelt) {
  const std::string name = plain_name(spelt);
  for (const role_names& row : names_by_role) {
    if (std::ranges::count(split(row.words, ' '), name) != 0) return row.what;
  }
  for (const role_names& row : names_by_role) {
    for (const std::string& piece : split(row.pieces, ' ')) {
      if (name.find(piece) != std::string::npos) return row.what;
    }
  }
  return role::none;
}

role role_of_argument(std::string_view argument) {
  if (argument == "a") return role::array;
  if (argument == "n" || argument == "hi - lo") return role::length;
  if (argument == "size") return role::size;
  if (argument == "lo" || argument == "first") return role::start;
  if (argument == "less") return role::less;
  if (argument == "key") return role::key;
  if (argument == "context") return role::context;
  return argument.starts_with("cmp") ? role::cmp : role::end;
}

bool is_order(role what) { return what == role::cmp || what == role::less || what == role::key; }

bool type_takes(parameter_type type, std::string_view argument) {
  const role what = role_of_argument(argument);
  const bool is_iterator = argument == "first" || argument == "last";
  switch (type) {
    case parameter_type::unknown:
      return true;
    case parameter_type::array:
      return what == role::array;
    case parameter_type::pointer:
      return what == role::array || is_iterator;
    case parameter_type::iterator:
      return is_iterator;
    case parameter_type::integer:
    case parameter_type::unsigned_integer:
      return !is_iterator && what != role::array && what != role::context && !is_order(what);
    case parameter_type::comparator:
      return argument == "cmp" || argument == "less";
    case parameter_type::context_comparator:
      return argument == "cmp_r" || argument == "cmp_s";
    case parameter_type::value_comparator:
      return argument == "cmp_values";
    case parameter_type::opaque_pointer:
      return what == role::array || what == role::context;
    case parameter_type::boolean:
    case parameter_type::other:
      break;
  }
  return false;
}

// Nothing if the parameter cannot take the argument.
std::optional<int> doubt_of(const parameter& taker, std::string_view argument, bool ranges) {
  if (!type_takes(taker.type, argument)) return std::nullopt;
  const role given = role_of_argument(argument);
  const role named = role_of_name(taker.name);
  // A default stands: with n for `size=32`, a port would never reach its merges.
  const bool is_bound = given == role::start || given == role::end;
  if (taker.optional && !is_order(given) && given != role::array && !(ranges && is_bound)) {
    return std::nullopt;
  }
  if (named == given) return 0;
  // These two are right only by name, since they would put right a port that is off by one.
  if (argument == "n - 1" || argument == "hi - lo") return std::nullopt;
  if (named == role::none) return taker.name.empty() && !taker.optional ? 0 : doubt_of_unknown_name;
  if ((is_order(given) && is_order(named)) || (given == role::length && named == role::end) ||
      (given == role::size && named == role::length)) {
    return doubt_of_near_name;
  }
  const bool name_says_little = taker.name.size() == 1 || given == role::array || is_order(given);
  const bool is_setting = named == role::minrun || named == role::no || named == role::yes;
  if (name_says_little && !is_setting) return doubt_of_other_name;
  return std::nullopt;
}

// A name of a letter or two is most often a length's or a bound's.
bool is_guess(const parameter& taker, const std::string& argument) {
  if (taker.type != parameter_type::unknown || taker.optional) return false;
  const role given = role_of_argument(argument);
  return argument.empty() || (given != role::array && !is_order(given) && taker.name.size() > 2 &&
                              role_of_name(taker.name) == role::none);
}

// What to give a parameter that must have something, but has no part in the shape.
std::string filler_for(const parameter& taker, const call_syntax& syntax) {
  constexpr const char* usual_minrun = "32";
  const role named = role_of_name(taker.name);
  if (named == role::minrun) return usual_minrun;
  if (named == role::no) return std::string(syntax.no);
  if (named == role::yes) return std::string(syntax.yes);
  if (!plain_name(taker.name).starts_with("work")) return "";
  // The JDK's sort, which many copy, can be lent its scratch: work, workBase and workLen.
  return taker.type == parameter_type::integer ? "0" : std::string(syntax.nothing);
}

// The name of --call that a parameter seems to want, if any.
std::string_view usual_argument(const parameter& taker) {
  if (taker.type == parameter_type::array) return "a";
  const role named = role_of_name(taker.name);
  for (const std::string_view argument : {"a", "n", "lo", "hi", "first", "last", "cmp", "less"}) {
    if (role_of_argument(argument) == named && type_takes(taker.type, argument)) return argument;
  }
  return "";
}

// Tries every way to hand one shape's arguments to a function's parameters.
class call_writer {
 public:
  call_writer(const callable& function, const call_syntax& syntax, bool ranges)
      : function_(function), syntax_(syntax), ranges_(ranges), takers_(function.maker_parameters) {
    takers_.insert(takers_.end(), function.parameters.begin(), function.parameters.end());
  }

  std::optional<candidate> best_for(std::string_view extent, std::string_view order) {
    arguments_.clear();
    for (const std::string_view list : {extent, order}) {
      for (const std::string& argument : split(list, ',')) {
        arguments_.push_back(argument.substr(argument.find_first_not_of(' ')));
      }
    }
    if (function_.callee.starts_with("a.")) std::erase(arguments_, "a");
    chosen_.assign(takers_.size(), "");
    best_.reset();
    if (takers_.size() <= most_parameters) fill(0, 0);
    if (best_) best_->order = order;
    return best_;
  }

 private:
  void fill(std::size_t at, int doubt) {
    if (arguments_.size() > takers_.size() - at || (best_ && best_->doubt <= doubt)) return;
    if (at == takers_.size()) {
      best_ = written(doubt);
      return;
    }
    const parameter& taker = takers_[at];
    for (std::size_t i = 0; i < arguments_.size(); i++) {
      const std::optional<int> more = doubt_of(taker, arguments_[i], ranges_);
      if (!more) continue;
      const auto place = static_cast<std::ptrdiff_t>(i);
      chosen_[at] = arguments_[i];
      arguments_.erase(arguments_.begin() + place);
      fill(at + 1, doubt + *more);
      arguments_.insert(arguments_.begin() + place, chosen_[at]);
    }
    chosen_[at] = taker.optional ? "" : wants_array_again(at) ? "a" : filler_for(taker, syntax_);
    if (taker.optional || !chosen_[at].empty()) {
      fill(at + 1, doubt);
    } else if (!syntax_.skipped.empty()) {
      fill(at + 1, doubt + doubt_of_missing_argument);
    }
  }

  // As in TimSort(items).sort(items).
  [[nodiscard]] bool wants_array_again(std::size_t at) const {
    const auto is_array = [](const parameter& one) { return usual_argument(one) == "a"; };
    return at < function_.maker_parameters.size() && is_array(takers_[at]) &&
           std::ranges::any_of(function_.parameters, is_array);
  }

  [[nodiscard]] std::string spelt(std::size_t at) const {
    if (takers_[at].type != parameter_type::pointer &&
        takers_[at].type != parameter_type::opaque_pointer) {
      return chosen_[at];
    }
    if (chosen_[at] == "last") return fmt::format("{} + hi", syntax_.pointer);
    if (chosen_[at] == "first") return fmt::format("{} + lo", syntax_.pointer);
    return chosen_[at] == "a" ? std::string(syntax_.pointer) : chosen_[at];
  }

  [[nodiscard]] std::string argument_list(std::size_t from, std::size_t to) const {
    while (to > from && chosen_[to - 1].empty()) to--;
    std::vector<std::string> list;
    bool by_keyword = false;
    for (std::size_t at = from; at < to; at++) {
      const parameter& taker = takers_[at];
      const bool is_setting = chosen_[at] == "key" || chosen_[at] == syntax_.no;
      by_keyword |= taker.by_keyword && (chosen_[at].empty() || !taker.by_position || is_setting);
      if (!chosen_[at].empty()) {
        list.push_back((by_keyword ? taker.name + '=' : "") + spelt(at));
      } else if (!by_keyword) {
        list.emplace_back(syntax_.skipped.empty() ? syntax_.nothing : syntax_.skipped);
      }
    }
    return fmt::format("({})", fmt::join(list, ", "));
  }

  [[nodiscard]] candidate written(int doubt) const {
    const std::size_t made = function_.maker_parameters.size();
    const std::string maker =
        function_.maker.empty() ? "" : function_.maker + argument_list(0, made);
    const std::string method =
        function_.callee.empty() ? "" : function_.callee + argument_list(made, takers_.size());
    candidate result;
    result.doubt = doubt;
    std::string& text = result.call.expression;
    text = maker + (maker.empty() || method.empty() ? "" : ".") + method;
    if (!syntax_.held_by_object.empty()) {
      result.held = maker.empty() || method.empty()
                        ? fmt::format("held({})", text)
                        : fmt::format(fmt::runtime(syntax_.held_by_object),
                                      fmt::arg("maker", maker), fmt::arg("method", method));
    }
    if (function_.returns_pointer) text.insert(0, "a = ");
    for (std::size_t at = 0; at < takers_.size(); at++) {
      result.is_guess |= is_guess(takers_[at], chosen_[at]);
      if (chosen_[at] == "a" || chosen_[at] == "first") result.call.element = takers_[at].element;
      // An inclusive bound that has no sign cannot say that there is nothing to sort.
      if (chosen_[at].ends_with("- 1") && takers_[at].type == parameter_type::unsigned_integer) {
        text = fmt::format("if (hi > lo) {};", text);
      }
    }
    result.call.numbers = !result.call.element.empty() && result.call.element != "void*";
    return result;
  }

  const callable& function_;
  const call_syntax& syntax_;
  bool ranges_;
  std::vector<parameter> takers_;       // the maker's, then the callee's
  std::vector<std::string> arguments_;  // those not yet handed out
  std::vector<std::string> chosen_;     // for each taker; empty if it is left out
  std::optional<candidate> best_;
};

}  // namespace

std::vector<candidate> candidates_for(const std::vector<callable>& overloads,
                                      const call_syntax& syntax, bool ranges) {
  std::vector<candidate> all;
  for (std::size_t index = 0; index < overloads.size(); index++) {
    call_writer writer(overloads[index], syntax, ranges);
    for (const std::string_view extent : syntax.extents) {
      if (ranges && !uses_name(extent, "hi") && !uses_name(extent, "last")) continue;
      for (const std::string_view order : syntax.orders) {
        std::optional<candidate> found = writer.best_for(extent, order);
        if (!found) continue;
        found->function = index;
        // Of two overloads, the one with fewer arguments is the entry.
        found->doubt += static_cast<int>(std::ranges::count(extent, ',')) +
                        (order.empty() ? doubt_of_unused_comparator : 0) +
                        (overloads[index].is_private ? doubt_of_private : 0) +
                        (overloads[index].maker.empty() ? 0 : doubt_of_object) +
                        (found->call.numbers ? doubt_of_numbers : 0);
        all.push_back(std::move(*found));
      }
    }
  }
  std::ranges::stable_sort(all, {}, &candidate::doubt);
  std::vector<candidate> kept;
  for (candidate& one : all) {
    const auto is_the_same = [&](const candidate& other) {
      return other.call.expression == one.call.expression && other.call.numbers == one.call.numbers;
    };
    const bool has_room = kept.size() < most_candidates || one.order.empty();
    if (has_room && std::ranges::none_of(kept, is_the_same)) kept.push_back(std::move(one));
  }
  return kept;
}

std::string outline_of(const callable& function) {
  const auto list = [](const std::vector<parameter>& parameters) {
    std::vector<std::string> names;
    for (const parameter& one : parameters) {
      if (one.optional) continue;
      const std::string own_name = one.name.empty() ? "..." : one.name;
      const std::string name(usual_argument(one));
      names.push_back(name.empty() || std::ranges::count(names, name) != 0 ? own_name : name);
    }
    return fmt::format("({})", fmt::join(names, ", "));
  };
  std::string maker =
      function.maker.empty() ? "" : function.maker + list(function.maker_parameters);
  if (function.callee.empty()) return maker;
  return maker + (maker.empty() ? "" : ".") + function.callee + list(function.parameters);
}

}  // namespace timsort::languages
