// The functions of a port's file, as far as its language shows them.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/port/binding.hpp"

namespace timsort::finder {

enum class parameter_type : std::uint8_t {
  unknown,  // the language has no types
  array,
  pointer,  // to the elements
  iterator,
  untyped_pointer,  // void*: the elements, or the comparator's context
  integer,
  unsigned_integer,
  boolean,
  comparator,
  other,
};

enum class presence : std::uint8_t {
  required,
  optional,
  tested,    // it has no default, but the body asks whether it was given, or never uses it
  supposed,  // the function takes any arguments, and may have no such parameter
};

// What a typed language says of the parameter that takes the array.
struct holder {
  std::string type = {};  // for --type. Empty if any will do
  bool holds_numbers = false;

  bool operator==(const holder&) const = default;
};

struct parameter {
  std::string name;  // empty if it is not known
  parameter_type type = parameter_type::unknown;
  presence need = presence::required;
  bool by_position = true;
  bool by_keyword = false;
  holder holds = {};
  // For a comparator: the names of --call that its type allows, the likeliest first.
  std::vector<std::string> orders = {};
  std::string form = "{}";  // what the argument must be wrapped in, as in "{}.clone()"
};

struct function {
  std::string name;        // as the user would name it: timsort, TimSort.sort
  std::string maker = {};  // for a method, what makes its object: TimSort, new TimSort
  std::vector<parameter> maker_parameters = {};
  // Empty for the maker alone. If it starts with "a.", the array is its object.
  std::string callee = {};
  std::vector<parameter> parameters = {};
  std::set<std::string> uses = {};  // the names in its body
  bool is_private = false;
  bool is_default = false;        // a module's default export
  bool is_only_declared = false;  // its body is in another file
  std::string form = "{}";        // what a call must be wrapped in, as in "a = {}"

  // The maker's, and then the callee's.
  [[nodiscard]] std::vector<parameter> all_parameters() const;
};

struct skipped_statement : oracle::skipped_statement {
  std::set<std::string> defines;
};

struct survey {
  std::vector<function> functions;
  std::vector<skipped_statement> skipped = {};
  bool calls_our_comparator = false;  // by name, so that a call need not pass it
};

// Reads a JSON list of functions, whose fields are named as those above. Throws
// std::runtime_error if it is not such a list.
std::vector<function> read_functions(std::string_view json);

// Their names, each once, in order.
std::vector<std::string> names_of(const std::vector<function>& functions);

// The names in these bodies, and in the bodies of those of `all` that they name, and so on.
std::set<std::string> reached_from(std::set<std::string> names, const std::vector<function>& all);

}  // namespace timsort::finder
