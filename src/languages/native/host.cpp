// C and C++, whose ports are compiled with the adapter.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <future>
#include <map>

#include "finder/names.hpp"
#include "languages/languages.hpp"
#include "languages/native/build.hpp"
#include "languages/sources.hpp"

namespace timsort::languages {
namespace {

using finder::element_kind;

// Our code has this name in every message, wherever it was compiled.
const std::string as_adapter = "#line 1 \"timsort-adapter\"\n";

// The port's macros must not reach the call's names.
std::string after_the_port() {
  std::string lines = "\n";
  for (const std::string& name : split("a n lo hi size cmp less first last context T", ' ')) {
    lines += "#undef " + name + '\n';
  }
  return lines + as_adapter;
}

std::string our_file(std::string_view name) {
  return as_adapter + std::string(adapter_file("native", name).text);
}

// The type of number that the call sorts, or nothing if it sorts our elements.
std::string number_of(const finder::call& how) {
  if (how.elements == element_kind::objects || how.type == "void*") return "";
  return how.type.empty() || how.type == "any" ? "int" : how.type;
}

class native : public finder::host {
 public:
  native(const finder::request& port, bool is_cpp)
      : builder_(port, is_cpp), port_(port), is_cpp_(is_cpp) {}

  finder::survey look() override {
    own_code_ = own_code_of(builder_.preprocess());
    declared_ = declared_in(own_code_, is_cpp_);
    finder::survey seen;
    for (const declaration& one : declared_) seen.functions.push_back(one.function);
    const std::string given = fmt::format("{}{}", own_code_, fmt::join(port_.cflags, " "));
    seen.calls_our_comparator = (given + port_.call).find("TIMSORT_CMP") != std::string::npos;
    return seen;
  }

  std::vector<finder::function> typed(std::vector<finder::function> functions) override {
    if (functions.empty()) return functions;
    const std::vector<std::string> names = finder::names_of(functions);
    std::vector<declaration> wanted = declared_;
    std::erase_if(wanted, [&](const declaration& one) {
      return std::ranges::count(names, one.function.name) == 0;
    });
    const std::string before = is_cpp_ ? our_file("host.hpp") : "";
    const std::string after = after_the_port() + (is_cpp_ ? our_file("questions.hpp") : "");
    return (is_cpp_ ? typed_in_cpp : typed_in_c)(
        wanted, [&](const std::vector<question>& questions) {
          return builder_.answers(before, after, questions);
        });
  }

  void describe_build(oracle::bound_port& bound) const override {
    bound.other_sources = builder_.other_sources();
    bound.why_no_sanitizers = builder_.why_no_sanitizers();
  }

 protected:
  // What a program needs to know of a call, beyond its text, reaches it by its environment.
  [[nodiscard]] oracle::binding binding_of(const std::string& program,
                                           const finder::call& how) const {
    const auto type = std::ranges::find(number_types(), number_of(how), &number_type::name);
    const number_type number = type == number_types().end() ? number_type{} : *type;
    const bool is_numbers = how.elements == element_kind::numbers;
    std::string features = how.ranges ? " ranges" : "";
    features += is_numbers ? " numbers" : is_cpp_ ? " throws" : "";
    // The elements of a nested sort need integers of their own.
    if (number.count != 0)
      features += fmt::format(" longest={}", number.count / (is_numbers ? 1 : 2));
    const char* coding = how.elements == element_kind::ranks    ? "ranks"
                         : how.elements == element_kind::places ? "places"
                         : is_numbers && number.count != 0      ? "dense"
                                                                : "none";
    oracle::binding made{{{program}, "the folder for temporary files must allow programs"}};
    made.adapter.folders = {builder_.owner()};
    made.adapter.environment = {"TIMSORT_FEATURES=" + features,
                                fmt::format("TIMSORT_CODING={} {}", coding, number.lowest)};
    made.terse_environment = {"ASAN_OPTIONS=" + environment("ASAN_OPTIONS") + ":symbolize=0"};
    return made;
  }

  native_builder builder_;
  std::string own_code_;  // preprocessed

 private:
  const finder::request& port_;
  bool is_cpp_;
  std::vector<declaration> declared_;
};

class c final : public native {
 public:
  explicit c(const finder::request& port) : native(port, false) {}

  [[nodiscard]] finder::call_syntax syntax() const override {
    return {.orders = {"cmp", "less", "cmp_r", "cmp_s", "cmp_values", "less_values"},
            .no = "0",
            .yes = "1",
            .nothing = "0",
            .is_typed = true};
  }

  oracle::binding prepare(const finder::call& how) override {
    std::string head;
    if (how.type == "void*") head += "#define ADAPTER_POINTERS\n";
    if (!number_of(how).empty()) head += fmt::format("#define ADAPTER_NUMBER {}\n", number_of(how));
    if (finder::names_read(how.expression).contains("context"))
      head += "#define ADAPTER_HAS_CONTEXT\n";
    std::string& program = programs_[head + how.expression];
    if (program.empty()) {
      const std::string call =
          fmt::format("ADAPTER_CALL {{\n#line 1 \"--call\"\n{};\nreturn a; }}\n", how.expression);
      program = builder_.program(head + our_file("host.c"), head + our_file("call.h"),
                                 after_the_port() + call);
    }
    return binding_of(program, how);
  }

 private:
  std::map<std::string, std::string> programs_;
};

class cpp final : public native {
 public:
  explicit cpp(const finder::request& port) : native(port, true) {}

  [[nodiscard]] finder::call_syntax syntax() const override {
    return {.orders = {"cmp", "less"},
            .nothing = "{}",
            .pointer = "a.data()",
            .is_typed = true,
            .checks_types = true};
  }

  // The other calls get only the short cases. So they share one quick build, beside the first's.
  void foresee(const std::vector<finder::call>& calls) override {
    if (calls.size() < 2) return;
    others_.assign(calls.begin() + 1, calls.end());
    others_program_ = std::async(std::launch::async, [this] {
      try {
        return build(others_, "", {"-O0"});
      } catch (const finder::build_error&) {
        return std::string();  // Then each is built alone.
      }
    });
  }

  oracle::binding prepare(const finder::call& how) override {
    const auto is_the_same = [&](const finder::call& other) {
      return source_of(other) == source_of(how);
    };
    const auto other = std::ranges::find_if(others_, is_the_same);
    const bool is_shared = other != others_.end() && !others_program_.get().empty();
    oracle::binding made = binding_of(is_shared ? others_program_.get() : build_alone(how), how);
    made.adapter.environment.push_back(
        fmt::format("TIMSORT_CALL={}", is_shared ? other - others_.begin() : 0));
    return made;
  }

 private:
  static std::string source_of(const finder::call& how) {
    return fmt::format(
        "TIMSORT_CALL({}, {}) {{\nTIMSORT_NAME_T {}\n#line 1 \"--call\"\n{};\n{}}});\n",
        number_of(how).empty() ? "void" : number_of(how), how.passes_order,
        how.expression.find(';') == std::string::npos ? "return" : "", how.expression, as_adapter);
  }

  std::string build(const std::vector<finder::call>& calls, std::string head,
                    const word_list& flags) {
    if (own_code_.find("is_pointer") != std::string::npos) head += "#define ADAPTER_POINTERS\n";
    std::string cases;
    for (std::size_t at = 0; at < calls.size(); at++) {
      cases += fmt::format("case {}: return {}", at, source_of(calls[at]));
    }
    return builder_.program(our_file("hosted_engine.c"), head + our_file("host.hpp"),
                            fmt::format("{}TIMSORT_CALLS {{\n{}}} }}\n", after_the_port(), cases),
                            flags);
  }

  const std::string& build_alone(const finder::call& how) {
    std::string& program = programs_[source_of(how)];
    try {
      if (program.empty()) program = build({how}, "", {});
    } catch (const compile_error&) {
      // The port may take only a vector's own iterators. If not, this error is the plainer one.
      program = build({how}, "#define ADAPTER_UNCHECKED\n", {});
    }
    return program;
  }

  std::map<std::string, std::string> programs_;
  std::vector<finder::call> others_;
  std::shared_future<std::string> others_program_;
};

}  // namespace

host_pointer c_host(const finder::request& port) { return std::make_unique<c>(port); }
host_pointer cpp_host(const finder::request& port) { return std::make_unique<cpp>(port); }

}  // namespace timsort::languages
