#include "finder/roles.hpp"

#include <algorithm>

namespace timsort::finder {
namespace {

bool is_integer(const parameter& taker) {
  return taker.type == parameter_type::integer || taker.type == parameter_type::unsigned_integer;
}

role role_by_itself(const parameter& taker) {
  const role named = role_of(taker.name);
  const bool is_flag = named == role::reverse || named == role::ascending || named == role::chatter;
  switch (taker.type) {
    case parameter_type::unknown:
      return named;
    case parameter_type::array:
    case parameter_type::pointer:
    case parameter_type::iterator:
      return named == role::scratch ? named : role::array;
    case parameter_type::untyped_pointer:
      return named == role::context ? named : role::array;
    case parameter_type::integer:
    case parameter_type::unsigned_integer:
      return named == role::array || named == role::context || is_order(named) ? role::none : named;
    case parameter_type::boolean:
      return is_flag ? named : role::none;
    case parameter_type::comparator:
      return role::cmp;
    case parameter_type::other:
      break;
  }
  return named == role::scratch ? named : role::none;
}

class role_list {
 public:
  explicit role_list(const function& sort) : sort_(sort), takers_(sort.all_parameters()) {
    std::ranges::transform(takers_, std::back_inserter(roles_), role_by_itself);
    find_array();
    find_extent();
    drop_repeats();
  }

  [[nodiscard]] const std::vector<role>& roles() const { return roles_; }

 private:
  [[nodiscard]] std::size_t find(role what, std::size_t from = 0) const {
    while (from < roles_.size() && roles_[from] != what) from++;
    return from;
  }
  [[nodiscard]] bool has(role what) const { return find(what) < roles_.size(); }
  [[nodiscard]] role at(std::size_t place) const {
    return place < roles_.size() ? roles_[place] : role::none;
  }

  // With no name or type to show it, the array comes first, even if it is called `l` or `n`.
  void find_array() {
    if (has(role::array) || sort_.callee.starts_with("a.")) return;
    const std::size_t made = sort_.maker_parameters.size();
    for (const std::size_t first : {made, std::size_t{0}, std::size_t{1}}) {
      if (first >= takers_.size() || takers_[first].type != parameter_type::unknown) continue;
      const bool starts_bounds = at(first) == role::start && at(first + 1) == role::end;
      const bool is_letter = takers_[first].name.size() == 1 && !starts_bounds;
      const bool is_needed = takers_[first].need != presence::optional || takers_.size() == 1;
      if (is_needed && (first != 1 || is_order(at(0))) && (at(first) == role::none || is_letter)) {
        roles_[first] = role::array;
        return;
      }
    }
  }

  void find_extent() {
    const std::size_t array = find(role::array);
    if (array == roles_.size()) return;
    const parameter_type type = takers_[array].type;
    if (type == parameter_type::unknown || type == parameter_type::array) return;
    const bool has_count = std::ranges::any_of(takers_, [](const parameter& one) {
      return is_integer(one) && role_of(one.name) == role::length;
    });
    if (at(array + 1) == role::array && takers_[array + 1].type == type &&
        (!has_count || type == parameter_type::iterator) &&
        role_of(takers_[array + 1].name) != role::array) {
      roles_[array + 1] = role::end;
    }
    // A pointer needs a length, and one with no type a size too. They come in qsort's order.
    std::vector<std::size_t> counts;
    for (std::size_t place = 0; place < roles_.size(); place++) {
      const bool is_needed =
          is_integer(takers_[place]) && takers_[place].need == presence::required;
      if (is_needed && (at(place) == role::length || at(place) == role::none)) {
        counts.push_back(place);
      }
    }
    if (type == parameter_type::untyped_pointer && !has(role::size) && !counts.empty()) {
      const auto says_size = [&](std::size_t place) { return takers_[place].name == "size"; };
      const auto size = std::ranges::find_if(counts.begin(), counts.end() - 1, says_size);
      roles_[*size] = role::size;
      counts.erase(size);
    }
    if (counts.size() == 1 && !has(role::end) && !has(role::start))
      roles_[counts[0]] = role::length;
  }

  // A role is given once, but that a class and its method may each take the array or its order.
  void drop_repeats() {
    const std::size_t made = sort_.maker_parameters.size();
    for (std::size_t place = 0; place < roles_.size(); place++) {
      const role what = roles_[place];
      if (what == role::scratch || what == role::chatter || what == role::minrun) continue;
      const auto is_same = [&](role other) {
        return other == what ||
               (is_order(what) && is_order(other) && what != role::key && other != role::key);
      };
      const auto start = roles_.begin() + static_cast<std::ptrdiff_t>(place < made ? 0 : made);
      if (std::any_of(start, roles_.begin() + static_cast<std::ptrdiff_t>(place), is_same)) {
        const bool may_be_context = takers_[place].type == parameter_type::untyped_pointer;
        roles_[place] = may_be_context ? role::context : role::none;
      }
    }
  }

  const function& sort_;
  std::vector<parameter> takers_;
  std::vector<role> roles_;
};

}  // namespace

std::vector<role> roles_of(const function& sort) { return role_list(sort).roles(); }

}  // namespace timsort::finder
