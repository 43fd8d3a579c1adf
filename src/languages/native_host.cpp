// C and C++, whose ports are compiled with the adapter, once for each call.
#include <fmt/format.h>

#include <map>

#include "languages/declarations.hpp"
#include "languages/host.hpp"
#include "languages/native_build.hpp"
#include "languages/shapes.hpp"
#include "languages/sources.hpp"

namespace timsort::languages {
namespace {

// Our code has this name in every message, wherever it was compiled.
constexpr std::string_view as_adapter = "#line 1 \"timsort-adapter\"\n";

// The port's macros must not reach the call's names.
constexpr std::string_view call_names = R"(
#undef a
#undef n
#undef lo
#undef hi
#undef size
#undef cmp
#undef less
#undef first
#undef last
#undef context
#undef T
)";

constexpr std::string_view c_call = R"(ADAPTER_CALL {{
#line 1 "--call"
{call};
return a; }}
)";

constexpr std::string_view cpp_call = R"(const char* const adapter_features = ADAPTER_FEATURES;
void adapter_sort(adapter_job* adapter_its_job) {{
timsort_adapter::sort_hosted(*adapter_its_job, {passes_comparator}, [](auto& a, auto n, auto lo,
auto hi, auto size, auto first, auto last, auto less, auto cmp) {{
using T = timsort_adapter::element_of<decltype(a)>; {return}
#line 1 "--call"
{call};
}}); }}
)";

class native final : public host {
 public:
  native(const hosted_port& port, bool is_cpp) : is_cpp_(is_cpp), builder_(port, is_cpp) {}

  [[nodiscard]] call_syntax syntax() const override {
    if (!is_cpp_) {
      return {.extents = c_extents,
              .orders = c_orders,
              .is_typed = true,
              .no = "0",
              .yes = "1",
              .nothing = "0"};
    }
    return {.extents = cpp_extents,
            .orders = cpp_orders,
            .is_typed = true,
            .nothing = "{}",
            .pointer = "a.data()"};
  }

  std::vector<callable> survey() override {
    own_code_ = own_code_of(builder_.preprocess());
    return declared_in(own_code_, is_cpp_);
  }

  launch prepare(const port_call& call) override {
    // C++'s iterators can say any range, so a port that takes only them is always sent ranges.
    const auto uses = [&](const char* name) { return uses_name(call.expression, name); };
    const bool ranges = call.ranges || (is_cpp_ && uses("first") && uses("last") && !uses("a") &&
                                        !uses("n") && !uses("lo") && !uses("hi"));
    std::string head = fmt::format("#define ADAPTER_FEATURES \"{}{}\"\n", ranges ? " ranges" : "",
                                   call.numbers ? " numbers"
                                   : is_cpp_    ? " throws"
                                                : "");
    if (call.element == "void*" || (is_cpp_ && own_code_.find("is_pointer") != std::string::npos)) {
      head += "#define ADAPTER_POINTERS\n";
    }
    if (call.numbers && call.element != "void*") {
      head +=
          fmt::format("#define ADAPTER_NUMBER {}\n", call.element.empty() ? "int" : call.element);
    }
    if (uses("context")) head += "#define ADAPTER_HAS_CONTEXT\n";
    head += as_adapter;

    const std::string name = head + call.expression;
    if (!builds_.contains(name))
      builds_[name] = is_cpp_ ? build_cpp(head, call) : build_c(head, call);
    const native_program& built = builds_[name];
    launch plan{{built.folder.path / "adapter"}, nullptr, "the cache's folder must allow programs"};
    plan.files = {built.folder.owner};
    return plan;
  }

  launch builtin() override { throw std::logic_error("C and C++ have no timsort of their own"); }

 private:
  [[nodiscard]] native_program build_c(const std::string& head, const port_call& call) const {
    return builder_.program(head + std::string(adapter_file("native", "host.c").text),
                            head + std::string(adapter_file("native", "call.h").text),
                            std::string(call_names) + std::string(as_adapter) +
                                fmt::format(c_call, fmt::arg("call", call.expression)));
  }

  [[nodiscard]] native_program build_cpp(const std::string& head, const port_call& call) const {
    const bool is_expression = call.expression.find(';') == std::string::npos;
    const std::string after = std::string(call_names) + std::string(as_adapter) +
                              fmt::format(cpp_call, fmt::arg("call", call.expression),
                                          fmt::arg("return", is_expression ? "return" : ""),
                                          fmt::arg("passes_comparator", call.passes_comparator()));
    const std::string engine =
        std::string(as_adapter) + std::string(adapter_file("native", "hosted_engine.c").text);
    const std::string before = head + std::string(adapter_file("native", "host.hpp").text);
    try {
      return builder_.program(engine, before, after);
    } catch (const build_error&) {
      // The port may take only a vector's own iterators. If not, this error is the plainer one.
      return builder_.program(engine, "#define ADAPTER_UNCHECKED\n" + before, after);
    }
  }

  bool is_cpp_;
  native_builder builder_;
  std::string own_code_;  // preprocessed
  std::map<std::string, native_program> builds_;
};

}  // namespace

std::unique_ptr<host> c_host(const hosted_port& port) {
  return std::make_unique<native>(port, false);
}

std::unique_ptr<host> cpp_host(const hosted_port& port) {
  return std::make_unique<native>(port, true);
}

}  // namespace timsort::languages
