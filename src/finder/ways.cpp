#include "finder/ways.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "finder/roles.hpp"

namespace timsort::finder {
namespace {

constexpr const char* usual_minrun = "32";

std::string wrapped(std::string form, const std::string& text) {
  return form.replace(form.find("{}"), 2, text);
}

// Which of a function's optional parameters a way uses.
struct usage {
  bool optional = true;
  bool tested = true;  // those that may be optional
  bool prefers_key = false;
  bool reverses = false;
};

// Writes the calls of one function.
class call_writer {
 public:
  call_writer(const function& sort, const call_syntax& syntax)
      : sort_(sort), syntax_(syntax), takers_(sort.all_parameters()), roles_(roles_of(sort)) {}

  [[nodiscard]] bool takes_array() const {
    return has(role::array) || sort_.callee.starts_with("a.");
  }
  [[nodiscard]] bool has(role what) const { return std::ranges::count(roles_, what) != 0; }

  // The required parameters that nothing evident fills.
  [[nodiscard]] std::vector<std::size_t> gaps() const {
    const std::vector<std::string> given = arguments({});
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < takers_.size(); at++) {
      if (given[at].empty() && takers_[at].need == presence::required) open.push_back(at);
    }
    return open;
  }

  [[nodiscard]] std::string name_at(std::size_t at) const {
    return takers_[at].name.empty() ? fmt::format("argument {}", at + 1) : takers_[at].name;
  }

  // The evident call, or else each guess that would complete it.
  [[nodiscard]] way readings(usage used) const {
    const std::vector<std::size_t> open = gaps();
    const bool has_order = std::ranges::any_of(roles_, is_order);
    const bool has_extent = has(role::length) || has(role::end);
    way found;
    const auto guess = [&](const std::vector<std::pair<std::size_t, role>>& meanings,
                           guesses kind) {
      call_writer other = *this;
      for (const auto& [at, what] : meanings) other.roles_[at] = what;
      if (other.gaps().empty() || kind.absence) found.push_back(other.written(used, kind));
    };
    // With nothing missing, the first parameter that has no meaning may yet take the order.
    const std::size_t spare = open.empty() ? find(role::none) : open.back();
    const bool may_be_order = !has_order && spare < takers_.size() && may_take(spare, role::cmp) &&
                              (!open.empty() || used.optional);
    if (may_be_order) {
      guess({{spare, role::cmp}}, {.order = true});
      guess({{spare, role::key}}, {.order = true});
    }
    if (!has_extent && !open.empty() && may_take(open[0], role::length)) {
      const bool is_pair = open.size() > 1 && may_take(open[1], role::length);
      if (has(role::start)) guess({{open[0], role::end}}, {.extent = true});
      if (!has(role::start)) guess({{open[0], role::length}}, {.extent = true});
      if (is_pair) guess({{open[0], role::start}, {open[1], role::end}}, {.extent = true});
      if (may_be_order && spare != open[0]) {
        guess({{open[0], role::length}, {spare, role::cmp}}, {.order = true, .extent = true});
      }
      if (may_be_order && open.size() == 3) {
        guess({{open[0], role::start}, {open[1], role::end}, {spare, role::cmp}},
              {.order = true, .extent = true});
      }
    }
    if (open.empty() || syntax_.may_omit_any_argument) guess({}, {.absence = !open.empty()});
    // What rests on a vague name may be wrong, and the call may do without it.
    for (std::size_t at = 0; at < takers_.size() && !found.empty(); at++) {
      if (is_order(roles_[at]) && is_doubtful(at) && takers_[at].need != presence::required) {
        guess({{at, role::none}}, {});
      }
    }
    return found;
  }

  [[nodiscard]] std::string outline() const {
    std::vector<std::string> given = arguments({});
    for (const std::size_t at : gaps()) given[at] = fmt::format("<{}>", name_at(at));
    for (std::string& one : given) {
      if (one == order_mark) one = orders({}).front();
      if (one == end_mark) one = has(role::start) ? "hi" : "n";
    }
    const auto [maker, method] = pieces(given);
    return joined(maker, method);
  }

 private:
  [[nodiscard]] std::size_t find(role what) const {
    return static_cast<std::size_t>(std::ranges::find(roles_, what) - roles_.begin());
  }

  [[nodiscard]] bool may_take(std::size_t at, role what) const {
    const parameter_type type = takers_[at].type;
    const bool is_integer =
        type == parameter_type::integer || type == parameter_type::unsigned_integer;
    return type == parameter_type::unknown || (is_integer && !is_order(what));
  }

  [[nodiscard]] bool is_doubtful(std::size_t at) const {
    const parameter& taker = takers_[at];
    return taker.type == parameter_type::unknown &&
           (taker.need == presence::supposed || is_vague(taker.name) ||
            (taker.name.size() == 1 && taker.need != presence::required));
  }

  [[nodiscard]] bool is_used(std::size_t at, usage used) const {
    const presence need = takers_[at].need;
    return need == presence::required || (need == presence::tested ? used.tested : used.optional);
  }

  // The parameter that takes the order, or their count if none does.
  [[nodiscard]] std::size_t order_at(usage used) const {
    const std::size_t comparator = std::min(find(role::cmp), find(role::less));
    const std::size_t key = syntax_.identity.empty() ? takers_.size() : find(role::key);
    const auto is_required = [&](std::size_t at) {
      return at < takers_.size() && takers_[at].need == presence::required;
    };
    const bool takes_key = comparator == takers_.size() ||
                           (used.prefers_key && key < takers_.size() && !is_required(comparator));
    const std::size_t at = takes_key ? key : comparator;
    return at < takers_.size() && is_used(at, used) ? at : takers_.size();
  }

  [[nodiscard]] std::vector<std::string> orders(usage used) const {
    const std::size_t at = order_at(used);
    if (at == takers_.size()) return {};
    if (roles_[at] == role::key) return {"key"};
    if (!takers_[at].orders.empty()) return takers_[at].orders;
    if (roles_[at] == role::less) return {syntax_.orders[1], syntax_.orders[0]};
    return {syntax_.orders[0], syntax_.orders[1]};
  }

  // Empty if the parameter is left out.
  [[nodiscard]] std::string argument(std::size_t at, usage used) const {
    const parameter& taker = takers_[at];
    const auto in_use = [&](role what) { return has(what) && is_used(find(what), used); };
    const bool is_required = taker.need == presence::required;
    const bool has_bounds = in_use(role::start) && (in_use(role::end) || in_use(role::length));
    const bool is_pointer =
        taker.type == parameter_type::pointer || taker.type == parameter_type::untyped_pointer;
    const bool is_paired = has(role::end) && has(role::array) &&
                           takers_[find(role::end)].type == takers_[find(role::array)].type &&
                           (is_pointer || taker.type == parameter_type::iterator);
    const auto only_if = [](bool test, std::string_view text) {
      return std::string(test ? text : "");
    };
    const bool is_flag = roles_[at] == role::reverse || roles_[at] == role::ascending;
    if (roles_[at] != role::array && !is_flag && !is_used(at, used)) return "";
    switch (roles_[at]) {
      case role::array:
        if (taker.type == parameter_type::iterator) return "first";
        if (!is_pointer) return std::string(syntax_.array);
        return std::string(syntax_.pointer) + (is_paired ? " + lo" : "");
      case role::end:
        if (is_paired) return is_pointer ? std::string(syntax_.pointer) + " + hi" : "last";
        return only_if(has_bounds || taker.need != presence::optional, end_mark);
      case role::start:
        return has_bounds ? "lo" : only_if(is_required, "0");
      case role::length:
        // A default stands: with n for `size=32`, a port would never reach its merges.
        if (has_bounds && !has(role::end)) return "hi - lo";
        if (role_of(taker.name) == role::none && !is_pointer_length()) return std::string(end_mark);
        return only_if(taker.need != presence::optional, "n");
      case role::size:
        return only_if(is_required && taker.type != parameter_type::unknown, "size");
      case role::cmp:
      case role::less:
        return only_if(order_at(used) < takers_.size() && roles_[order_at(used)] != role::key,
                       order_mark);
      case role::key:
        if (order_at(used) < takers_.size() && roles_[order_at(used)] == role::key) {
          return std::string(order_mark);
        }
        return only_if(is_required, syntax_.identity);
      case role::context: {
        const std::vector<std::string> names = orders(used);
        return only_if(!names.empty() && names[0] == "cmp_r", "context");
      }
      case role::reverse:
        return used.reverses ? std::string(syntax_.yes) : only_if(is_required, syntax_.no);
      case role::ascending:
        return used.reverses ? std::string(syntax_.no) : only_if(is_required, syntax_.yes);
      case role::chatter:
        return only_if(is_required, syntax_.no);
      case role::minrun:
        return only_if(is_required, usual_minrun);
      case role::scratch:  // The JDK's sort, which many copy, can be lent it.
        return only_if(is_required, taker.type == parameter_type::integer ? "0" : syntax_.nothing);
      case role::none:
        break;
    }
    return "";
  }

  [[nodiscard]] bool is_pointer_length() const {
    if (!has(role::array)) return false;
    const parameter_type type = takers_[find(role::array)].type;
    return type != parameter_type::unknown && type != parameter_type::array;
  }

  [[nodiscard]] std::vector<std::string> arguments(usage used) const {
    std::vector<std::string> all(takers_.size());
    for (std::size_t at = 0; at < all.size(); at++) all[at] = argument(at, used);
    return all;
  }

  [[nodiscard]] std::string list(std::vector<std::string> given, std::size_t from,
                                 std::size_t to) const {
    while (to > from && given[to - 1].empty()) to--;
    std::vector<std::string> items;
    bool by_keyword = false;
    for (std::size_t at = from; at < to; at++) {
      const parameter& taker = takers_[at];
      const bool is_setting = roles_[at] >= role::key && roles_[at] != role::minrun;
      by_keyword |= taker.by_keyword && (given[at].empty() || !taker.by_position || is_setting);
      if (!given[at].empty()) {
        items.push_back((by_keyword ? taker.name + '=' : "") + wrapped(taker.form, given[at]));
      } else if (!by_keyword) {
        items.emplace_back(syntax_.may_omit_any_argument ? "undefined" : syntax_.nothing);
      }
    }
    return fmt::format("({})", fmt::join(items, ", "));
  }

  [[nodiscard]] std::pair<std::string, std::string> pieces(
      const std::vector<std::string>& given) const {
    const std::size_t made = sort_.maker_parameters.size();
    return {sort_.maker.empty() ? "" : sort_.maker + list(given, 0, made),
            sort_.callee.empty() ? "" : sort_.callee + list(given, made, given.size())};
  }

  [[nodiscard]] std::string joined(const std::string& maker, const std::string& method) const {
    return wrapped(sort_.form, maker + (maker.empty() || method.empty() ? "" : ".") + method);
  }

  [[nodiscard]] reading written(usage used, guesses guessed) const {
    const std::vector<std::string> given = arguments(used);
    const auto [maker, method] = pieces(given);
    reading made{joined(maker, method)};
    if (!syntax_.held_by_object.empty()) {
      made.held = maker.empty() || method.empty()
                      ? fmt::format("held({})", made.expression)
                      : fmt::format(fmt::runtime(syntax_.held_by_object), fmt::arg("maker", maker),
                                    fmt::arg("method", method));
    }
    made.orders = orders(used);
    made.descending = used.reverses;
    made.guessed = guessed;
    made.guessed.order |= !made.orders.empty() && is_doubtful(order_at(used));
    for (std::size_t at = 0; at < takers_.size(); at++) {
      const parameter& taker = takers_[at];
      if (roles_[at] == role::array && taker.holds != holder{}) made.holds = taker.holds;
      made.has_start |= given[at] == "lo";
      made.end_is_unsigned |=
          given[at] == end_mark && taker.type == parameter_type::unsigned_integer;
      made.guessed.work |=
          !used.tested && taker.need == presence::tested && roles_[at] != role::none;
      const bool has_own_way = roles_[at] == role::reverse || roles_[at] == role::ascending ||
                               (roles_[at] == role::key && !orders({.prefers_key = true}).empty() &&
                                orders({.prefers_key = true})[0] == "key");
      if (given[at].empty() && !has_own_way && taker.need != presence::supposed) {
        made.left_alone.push_back(name_at(at));
      }
    }
    return made;
  }

  const function& sort_;
  const call_syntax& syntax_;
  std::vector<parameter> takers_;
  std::vector<role> roles_;
};

}  // namespace

std::vector<way> ways_into(const function& sort, const call_syntax& syntax) {
  const call_writer writer(sort, syntax);
  std::vector<way> ways;
  if (!writer.takes_array()) return ways;
  const bool can_reverse = writer.has(role::reverse) || writer.has(role::ascending);
  const usage bare = {.optional = false, .tested = false};
  for (const usage used : {usage{},
                           {.prefers_key = true},
                           {.reverses = can_reverse},
                           {.optional = false},
                           bare,
                           {.optional = false, .tested = false, .reverses = can_reverse}}) {
    way one = writer.readings(used);
    const auto is_the_same = [&](const way& other) {
      return other[0].expression == one[0].expression && other[0].orders == one[0].orders;
    };
    if (!one.empty() && std::ranges::none_of(ways, is_the_same)) ways.push_back(std::move(one));
  }
  return ways;
}

std::string outline_of(const function& sort, const call_syntax& syntax) {
  return call_writer(sort, syntax).outline();
}

std::string obstacle_of(const function& sort, const call_syntax& syntax) {
  const call_writer writer(sort, syntax);
  if (!writer.takes_array()) return "takes no array that we can fill";
  std::vector<std::string> names;
  for (const std::size_t at : writer.gaps()) names.push_back(writer.name_at(at));
  return fmt::format("needs what only you can give: {}", fmt::join(names, ", "));
}

}  // namespace timsort::finder
