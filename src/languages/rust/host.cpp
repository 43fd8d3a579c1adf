// A Rust file or crate, as the finder sees it.
#include <fmt/format.h>

#include <map>

#include "languages/languages.hpp"
#include "languages/rust/project.hpp"
#include "languages/rust/signatures.hpp"
#include "os/customs.hpp"

namespace timsort::languages {
namespace rust {
namespace {

constexpr std::string_view entry_form = R"(extern crate timsort_host;
timsort_host::entry!({0}, |mut a, lo, hi| {{
    use timsort_host::{{cmp, greater, key, less, try_cmp, try_greater, try_less}};{1}
    type T = {0};
    let n = a.len();
    {2};
}});
)";

class crate_host : public finder::host {
 public:
  explicit crate_host(const finder::request& port)
      : port_(port), project_(port.where, port.runtime) {}

  [[nodiscard]] finder::call_syntax syntax() const override {
    return {.orders = {"cmp", "less", "greater", "try_cmp", "try_less", "try_greater", "key"},
            .nothing = "None",
            .guard = "if {} {{ {}; }}",
            .is_typed = true,
            .checks_types = true,
            .number_types = {"i32", "usize", "f64"}};
  }

  finder::survey look() override {
    const crate_items items = items_of(project_.expanded());
    for (const std::string& trait : items.traits)
      traits_ += fmt::format(" use self::{} as _;", trait);

    std::vector<finder::function> all = signatures_of(items);
    // A name such as `sort_by` picks one way in. `sort`, or no name, takes them all.
    if (!port_.call.empty() || family_of(port_.name) != port_.name) return {all};
    for (finder::function& one : all) {
      one.name = family_of(one.name);
      for (const std::string& used : std::set(one.uses)) one.uses.insert(family_of(used));
    }
    return {all};
  }

  oracle::binding prepare(const finder::call& how) override {
    using enum finder::element_kind;
    const std::string number = how.type.empty() ? "i32" : how.type;
    const project::program* made =
        &built(how.expression, how.elements == objects ? "timsort_host::Owned" : number);
    if (!made->errors.empty() && how.elements == objects)
      made = &built(how.expression, "timsort_host::Copied");
    if (!made->errors.empty())
      throw finder::build_error("the call does not compile:" + quoted_lines(made->errors));

    oracle::binding bound{made->plan};
    bound.adapter.environment = {fmt::format("TIMSORT_FLAGS={} {} {}", how.ranges ? "ranges" : "",
                                             how.passes_order ? "comparator" : "",
                                             how.elements == numbers ? "numbers"
                                             : how.elements == ranks ? "ranks"
                                                                     : "")};
    return bound;
  }

 private:
  const project::program& built(const std::string& call, const std::string& element) {
    const std::string items = fmt::format(entry_form, element, traits_, call);
    if (!programs_.contains(items)) programs_[items] = project_.build(items);
    return programs_[items];
  }

  finder::request port_;
  project project_;
  std::string traits_;  // brings the crate's traits into scope, for their methods
  std::map<std::string, project::program> programs_;
};

}  // namespace
}  // namespace rust

host_pointer rust_host(const finder::request& port) {
  if (!os::customs.anyone_can_link) {
    throw std::invalid_argument(
        "--rust builds a port among symbolic links to its files, which this system keeps for "
        "administrators. Check it through `timsort adapter rust`, or in WSL");
  }
  return std::make_unique<rust::crate_host>(port);
}

}  // namespace timsort::languages
