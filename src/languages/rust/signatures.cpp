#include "languages/rust/signatures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "finder/names.hpp"
#include "languages/rust/tokens.hpp"

namespace timsort::languages::rust {
namespace {

using finder::parameter_type;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

bool is_integer(std::string_view type) {
  return (type.starts_with('i') || type.starts_with('u')) &&
         is_one_of(type.substr(1), {"8", "16", "32", "64", "128", "size"});
}

bool strip(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size() + (text.substr(start.size()).starts_with(' ') ? 1 : 0));
  return true;
}

// `Vec` of `std::vec::Vec<T>`, and what is between its angle brackets.
std::pair<std::string, std::string_view> head_and_rest(std::string_view type) {
  const std::size_t open = type.find('<');
  if (open == type.npos || !type.ends_with('>')) return {finder::last_part(type), {}};
  return {finder::last_part(type.substr(0, open)), type.substr(open + 1, type.size() - open - 2)};
}

// Of a slice or a vector. Otherwise empty.
std::string_view element_of(std::string_view type) {
  if (strip(type, "impl")) {
    const std::size_t at = type.find("AsMut<[");
    return at == type.npos ? "" : element_of(type.substr(at + 6, type.find(']', at) - at - 5));
  }
  if (type.starts_with('[') && type.ends_with(']')) return type.substr(1, type.size() - 2);
  const auto [head, rest] = head_and_rest(type);
  return head == "Vec" ? rest : "";
}

// The same, or of a reference to one.
std::string_view element_in(std::string_view type) {
  if (!strip(type, "&mut")) strip(type, "&");
  return element_of(type);
}

// The first type of `Result<T,E>` or `Option<T>`. Otherwise nothing.
std::optional<std::string_view> success_of(std::string_view type) {
  const auto [head, rest] = head_and_rest(type);
  if (head != "Result" && head != "Option") return std::nullopt;
  return rest.substr(0, rest.rfind(','));
}

// Which test a boolean comparator makes. Where no name says, a trial tells the first two apart.
std::vector<std::string> tests_named(const std::string& parameter, const std::string& function) {
  for (const std::string& name : {parameter, function}) {
    const auto says = [&](std::initializer_list<std::string_view> words) {
      return std::ranges::any_of(words, [&](std::string_view word) {
        return ('_' + name + '_').find(fmt::format("_{}_", word)) != std::string::npos;
      });
    };
    if (says({"le", "leq", "lte", "less_equal", "less_eq", "less_or_equal"})) return {"!greater"};
    if (says({"gt", "greater"})) return {"greater"};
    if (says({"lt", "less"})) return {"less"};
  }
  return {"less", "greater"};
}

// What can be passed for a parameter of a function's type, the likeliest first.
std::vector<std::string> orders_for(const argument& taker, const function& sort) {
  const std::vector<token> all = tokens_of(taker.type);
  const auto is_callable = [](const token& x, const token& y) {
    return is_one_of(x.text, {"Fn", "FnMut", "fn"}) && y.text == "(";
  };
  const auto callable = std::ranges::adjacent_find(all, is_callable);
  if (callable == all.end()) return {};
  tokens rest(callable + 1, all.end());
  const std::vector<tokens> inputs = split_at_commas(take(rest).subspan(1));
  if (inputs.empty() || inputs.size() > 2 || !take_if(rest, "->") || rest.empty()) return {};
  const std::size_t start = static_cast<std::size_t>(rest[0].text.data() - taker.type.data());
  std::string_view result = std::string_view(taker.type).substr(start);
  result = result.substr(0, result.find('+'));
  const bool is_boxed = taker.type.starts_with("Box<");
  if (is_boxed && result.ends_with('>')) result.remove_suffix(1);

  const std::string wrapper = success_of(result) ? head_and_rest(result).first : "";
  const std::string answer = finder::last_part(success_of(result).value_or(result));
  const std::string error = finder::last_part(result.substr(result.rfind(',') + 1));
  // We can make an error only of a type that is ours to choose.
  const bool can_fail =
      wrapper == "Result" && sort.generics.contains(error.substr(0, error.size() - 1));
  const bool by_value = inputs[0][0].text != "&";
  // A visualiser's callback may take two positions.
  const auto sorts_those = [&](const argument& array) {
    return element_in(array.type) == inputs[0].back().text;
  };
  if (by_value && sort.owner.empty() && std::ranges::none_of(sort.arguments, sorts_those))
    return {};

  std::vector<std::string> orders;
  if (inputs.size() == 1 && !by_value && sort.generics.contains(std::string(result)))
    orders = {"key"};
  if (inputs.size() == 2 && answer == "bool") orders = tests_named(taker.name, sort.name);
  if (inputs.size() == 2 && (answer == "Ordering" || is_integer(answer))) orders = {"cmp"};
  for (std::string& order : orders) {
    const bool is_negated = order.starts_with('!');
    const bool fails = can_fail && !is_negated && !is_integer(answer);
    if (fails) order.insert(0, "try_");
    if (by_value || is_negated || is_integer(answer) || (!wrapper.empty() && !fails)) {
      order += by_value ? "(&x, &y)" : "(x, y)";
      if (is_integer(answer)) order += " as " + answer;
      if (!wrapper.empty() && !fails)
        order = fmt::format("{}({})", wrapper == "Result" ? "Ok" : "Some", order);
      order.insert(0, "|x, y| ");
    }
    if (is_boxed) order = fmt::format("Box::new({})", order);
    if (taker.type.starts_with('&'))
      order.insert(0, taker.type.starts_with("&mut") ? "&mut " : "&");
  }
  return orders;
}

finder::parameter parameter_for(const argument& taker, const function& sort) {
  finder::parameter made{taker.name, parameter_type::other};
  std::string_view type = taker.type;
  const bool is_changed = strip(type, "&mut");
  const bool is_borrowed = is_changed || strip(type, "&");
  const std::string element(element_of(type));
  const bool is_number = is_integer(element) || element == "f32" || element == "f64";
  // What it does to a copy can be seen only if it returns that.
  const bool shows_result =
      is_changed || element_of(success_of(sort.result).value_or(sort.result)) == element;
  if ((is_number || sort.generics.contains(element)) && shows_result) {
    made.type = parameter_type::array;
    if (is_number) made.holds = {element, true};
    if (!is_borrowed) made.form = "{}.clone()";
    if (taker.name == "self" && type.starts_with('[')) made.form = "&mut {}[..]";
  } else if (is_integer(taker.type)) {
    made.type = parameter_type::unsigned_integer;  // as lo and hi are, before the cast
    if (taker.type != "usize") made.form = "({}) as " + taker.type;
  } else if (taker.type == "bool") {
    made.type = parameter_type::boolean;
  } else if (made.orders = orders_for(taker, sort); !made.orders.empty()) {
    made.type = parameter_type::comparator;
  }
  return made;
}

std::vector<finder::parameter> parameters_of(const function& one) {
  std::vector<finder::parameter> all;
  for (const argument& taker : one.arguments) {
    if (taker.name != "self" || one.owner.empty()) all.push_back(parameter_for(taker, one));
  }
  return all;
}

finder::function signature_of(const function& one, const crate_items& items) {
  finder::function made{.name = one.path, .callee = one.path, .parameters = parameters_of(one)};
  made.uses = one.mentions;
  made.is_private = one.seen != reach::exported;
  if (!one.owner.empty() && !one.arguments.empty() && one.arguments[0].name == "self") {
    const auto maker = std::ranges::find(items.functions, one.owner + "::new", &function::path);
    const bool has_maker = maker != items.functions.end();
    if (!has_maker && items.units.contains(one.owner)) {
      made.callee = one.owner + '.' + one.name;
    } else {
      made.maker = one.owner + (has_maker ? "::new" : "::default");
      if (has_maker) made.maker_parameters = parameters_of(*maker);
      made.callee = one.name;
    }
  }
  if (one.name == "new" && !one.owner.empty()) made.callee.clear();

  const std::string_view element = element_of(success_of(one.result).value_or(one.result));
  const auto holds_those = [&](const argument& taker) { return element_in(taker.type) == element; };
  const bool is_copy = !element.empty() && std::ranges::any_of(one.arguments, holds_those);
  const bool may_fail =
      head_and_rest(one.result).first == "Result" || (is_copy && success_of(one.result));
  made.form = fmt::format("{}{}{}", is_copy ? "*a = " : "", one.is_unsafe ? "unsafe { {} }" : "{}",
                          may_fail ? ".unwrap()" : "");
  return made;
}

}  // namespace

std::vector<finder::function> signatures_of(const crate_items& items) {
  std::vector<finder::function> all;
  for (const function& one : items.functions) {
    // That is a method of another crate's type and trait.
    if (!one.path.starts_with("::")) all.push_back(signature_of(one, items));
  }
  return all;
}

std::string family_of(const std::string& path) {
  const std::string name = finder::last_part(path);
  std::string_view stem = name;
  strip(stem, "try_");
  for (const std::string_view end : {"_by", "_by_key", "_by_cached_key", "_by_gt", "_by_lt",
                                     "_by_less", "_by_cmp", "_with", "_with_comparator"}) {
    if (stem.size() > end.size() && stem.ends_with(end)) stem.remove_suffix(end.size());
  }
  return path.substr(0, path.size() - name.size()).append(stem);
}

}  // namespace timsort::languages::rust
