#include "oracle/cases/selection.hpp"

#include <algorithm>

#include "oracle/cases/glob.hpp"

namespace timsort::oracle {
namespace {

bool any_matches(const std::vector<std::string>& globs, const std::string& text) {
  return std::any_of(globs.begin(), globs.end(),
                     [&](const std::string& glob) { return matches_glob(glob, text); });
}

}  // namespace

bool selection::may_include(std::string_view family) const {
  const std::string name(family);
  const auto starts_alike = [&](const std::string& glob) {
    const std::string literal = glob.substr(0, glob.find_first_of("*?[\\"));
    return name.starts_with(literal) || literal.starts_with(name + '/');
  };
  return only.empty() || std::any_of(only.begin(), only.end(), starts_alike);
}

bool selection::includes(const std::string& name) const {
  const auto matched_by = [&](const std::vector<std::string>& globs) {
    return any_matches(globs, name.substr(0, name.find('/'))) || any_matches(globs, name);
  };
  return (only.empty() || matched_by(only)) && !matched_by(skip);
}

}  // namespace timsort::oracle
