// Functions of a language with no types, written as Python would declare them.
#pragma once

#include <string>

#include "finder/host.hpp"
#include "languages/tool.hpp"

namespace timsort::finder {

// A parameter that ends in `=` is optional. `uses` is split by spaces.
inline function def(const std::string& name, const std::string& parameters,
                    const std::string& uses = "") {
  function made{.name = name, .callee = name};
  for (const std::string& one : languages::split(parameters, ' ')) {
    const bool is_optional = one.ends_with('=');
    made.parameters.push_back({.name = one.substr(0, one.find('=')),
                               .need = is_optional ? presence::optional : presence::required,
                               .by_keyword = true});
  }
  for (const std::string& one : languages::split(uses, ' ')) made.uses.insert(one);
  return made;
}

inline call_syntax like_python() {
  return {.orders = {"cmp", "less", "key"}, .no = "False", .yes = "True", .identity = "same"};
}

}  // namespace timsort::finder
