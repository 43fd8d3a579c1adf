#include "finder/finder.hpp"
#include "languages/languages.hpp"
#include "languages/runner.hpp"

namespace timsort::languages {
namespace {

class node final : public script_host {
 public:
  explicit node(const finder::request& port) : script_host(port, ".js") {}

  [[nodiscard]] finder::call_syntax syntax() const override {
    return {.orders = {"cmp", "less", "key"},
            .identity = "(x) => x",
            .held_by_object = "const s = {maker}; return held(s, s.{method})",
            .has_steps = true,
            .may_omit_any_argument = true,
            .number_types = {"", "Int32Array"}};
  }

  // A file is imported, as its users would. If that fails, or the sort is not exported, it is opened:
  // run statement by statement, with its top-level names in view.
  finder::survey look() override {
    std::optional<finder::survey> imported;
    std::exception_ptr failure;
    try {
      imported = script_host::look();
      if (port_.is_builtin() || has_what_is_wanted(*imported, port_)) return *imported;
    } catch (const finder::build_error&) {
      failure = std::current_exception();
    }
    mode_ = "opened";
    try {
      finder::survey opened = script_host::look();
      if (!imported || imported->functions.empty() || has_what_is_wanted(opened, port_)) {
        return opened;
      }
    } catch (const finder::build_error&) {
      if (failure) std::rethrow_exception(failure);
      if (imported->functions.empty()) throw;
    }
    mode_.clear();
    return script_host::look();
  }

  oracle::binding prepare(const finder::call& how) override {
    oracle::binding made = script_host::prepare(how);
    if (how.elements == finder::element_kind::objects && !how.passes_order) {
      made.advice[oracle::kind::stability] =
          "If it tests x === y or x == y: that is false for two objects with equal keys, so test "
          "!(y < x). If it is only meant for numbers, use --numbers.";
    }
    return made;
  }

 private:
  [[nodiscard]] os::launch run_script(std::string_view /*script*/,
                                      const std::string& path) const override {
    os::launch plan = runtime_launch(port_, environment("TIMSORT_NODE", "node"), "node");
    // Room for 2^27 elements and their copies. It is a limit, and costs nothing until it is used.
    if (environment("NODE_OPTIONS").find("old-space-size") == std::string::npos) {
      plan.command.emplace_back("--max-old-space-size=8192");
    }
    // Unlike a file elsewhere, code given with -e imports packages from the current folder. The
    // script itself is too long for a command line on Windows.
    constexpr const char* loader = "eval(require('fs').readFileSync(process.argv[1], 'utf8'))";
    plan.command.insert(plan.command.end(), {"-e", loader, path});
    return plan;
  }

  [[nodiscard]] std::string own_sort() const override { return "a.sort(cmp)"; }
};

}  // namespace

host_pointer node_host(const finder::request& port) { return std::make_unique<node>(port); }

}  // namespace timsort::languages
