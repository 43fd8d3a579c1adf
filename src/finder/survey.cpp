#include "finder/survey.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "finder/names.hpp"

namespace timsort::finder {

NLOHMANN_JSON_SERIALIZE_ENUM(parameter_type, {{parameter_type::unknown, "unknown"},
                                              {parameter_type::array, "array"},
                                              {parameter_type::integer, "integer"},
                                              {parameter_type::boolean, "boolean"},
                                              {parameter_type::comparator, "comparator"},
                                              {parameter_type::other, "other"}})
NLOHMANN_JSON_SERIALIZE_ENUM(presence, {{presence::required, "required"},
                                        {presence::optional, "optional"},
                                        {presence::tested, "tested"},
                                        {presence::supposed, "supposed"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(holder, type, holds_numbers)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(parameter, name, type, need, by_position,
                                                by_keyword, holds, orders)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(function, name, maker, maker_parameters, callee,
                                                parameters, uses, is_private, is_default)

std::vector<parameter> function::all_parameters() const {
  std::vector<parameter> all = maker_parameters;
  all.insert(all.end(), parameters.begin(), parameters.end());
  return all;
}

std::vector<function> read_functions(std::string_view json) try {
  return nlohmann::json::parse(json);
} catch (const nlohmann::json::exception& error) {
  throw std::runtime_error(std::string("the list of functions is damaged: ") + error.what());
}

std::vector<std::string> names_of(const std::vector<function>& functions) {
  std::vector<std::string> names;
  for (const function& one : functions) {
    if (std::ranges::count(names, one.name) == 0) names.push_back(one.name);
  }
  return names;
}

std::set<std::string> reached_from(std::set<std::string> names, const std::vector<function>& all) {
  for (std::size_t known = 0; known != names.size();) {
    known = names.size();
    for (const function& one : all) {
      if (names.contains(last_part(one.name))) names.insert(one.uses.begin(), one.uses.end());
    }
  }
  return names;
}

}  // namespace timsort::finder
