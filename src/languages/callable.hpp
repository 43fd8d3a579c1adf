// A function of a port's file, as far as its language shows it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace timsort::languages {

enum class parameter_type {
  unknown,  // the language has no types, or a template takes any
  array,
  pointer,  // to the elements
  iterator,
  integer,
  unsigned_integer,
  boolean,
  comparator,
  context_comparator,  // it also takes a pointer of the caller's, as qsort_r's does
  value_comparator,    // it takes numbers, where C's usual one takes pointers
  opaque_pointer,      // void*: the elements, or the comparator's context
  other,
};

struct parameter {
  std::string name;  // empty if it is not known
  parameter_type type = parameter_type::unknown;
  bool optional = false;
  bool by_position = true;
  bool by_keyword = false;
  // For an array that fixes the type of its elements: that type. It is a number's, or "void*".
  std::string element = {};
};

struct callable {
  std::string name;   // as the user would name it: timsort, TimSort.sort
  std::string maker;  // for a method, what makes its object: TimSort, new TimSort
  std::vector<parameter> maker_parameters;
  std::string callee;  // empty if the maker sorts. If it starts with "a.", the array is its object
  std::vector<parameter> parameters;
  bool is_private = false;
  bool is_default = false;        // a module's default export
  bool is_only_declared = false;  // its body is in another file
  bool returns_pointer = false;
};

// Reads the lines that the Python, Node and Java hosts print. Each has, split by tabs: "@survey",
// the name, the maker, its parameters, the callee, its parameters, and flags. Parameters are split
// by commas, and each is NAME:TYPE:FLAGS.
std::vector<callable> read_survey(std::string_view output);

// In lower case, and without underscores, so that tim_sort and TimSort are the same.
std::string plain_name(std::string_view name);

// Whether `code` has the word as a name of its own: not as a member, nor as a keyword argument.
bool uses_name(std::string_view code, std::string_view word);

}  // namespace timsort::languages
