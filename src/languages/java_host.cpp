// Java, whose host makes plain calls by reflection and compiles any other.
#include <fmt/format.h>

#include <array>
#include <limits>
#include <map>

#include "languages/build_cache.hpp"
#include "languages/host.hpp"
#include "languages/shapes.hpp"
#include "languages/sources.hpp"
#include "languages/tool.hpp"

namespace timsort::languages {
namespace {

constexpr std::array<std::string_view, 5> java_host_classes = {"Adapter", "Host", "PlainCall",
                                                               "Sources", "Survey"};

class java final : public host {
 public:
  explicit java(const hosted_port& port)
      : port_(port), where_(port.is_builtin() ? "java.util.Arrays" : port.where) {
    adapter_ = compiled_adapter();
    if (where_.ends_with(".java") || !port.call.empty()) port_classes_ = temporary_folder();
  }

  [[nodiscard]] call_syntax syntax() const override {
    return {.extents = usual_extents,
            .orders = java_orders,
            .is_typed = true,
            .held_by_object = "held({maker}.{method})"};
  }

  std::vector<callable> survey() override {
    const launch plan = start("Host", {"survey", where_, port_classes_.path});
    return run_survey(port_, plan, std::numeric_limits<double>::infinity());
  }

  launch prepare(const port_call& call) override {
    const std::string flags = host_flags(call);
    std::string expression = call.expression;
    if (!port_.call.empty()) {
      if (!compiled_calls_.contains(call.numbers)) compiled_calls_[call.numbers] = compiled(flags);
      expression = compiled_calls_[call.numbers];
    }
    return start("Host", {"serve", where_, port_classes_.path, flags, expression});
  }

  launch builtin() override {
    const std::string call = port_.ranges ? "Arrays.sort(a, lo, hi, cmp)" : "Arrays.sort(a, cmp)";
    launch plan = port_.numbers  ? prepare({call, true, port_.ranges})
                  : port_.ranges ? start("Adapter", {where_, "sort", "ranges"})
                                 : start("Adapter", {});
    return plan;
  }

 private:
  [[nodiscard]] launch virtual_machine() const {
    launch plan = runtime_launch(port_, "java", "a JDK");
    // A quick start, and the same error messages before and after compilation.
    plan.command.insert(plan.command.end(),
                        {"-XX:+IgnoreUnrecognizedVMOptions", "-XX:TieredStopAtLevel=1",
                         "-XX:-UsePerfData", "-XX:-OmitStackTraceInFastThrow"});
    // In a virtual machine, to fault in the heap page by page can take a third of a check's time.
    if (!is_users_option("Pages")) plan.command.emplace_back("-XX:+UseTransparentHugePages");
    // Java refuses to start with two collectors, so the user's choice of one stands.
    if (!is_users_option("GC")) plan.command.emplace_back("-XX:+UseSerialGC");
    return plan;
  }

  // A file of options may hold any.
  static bool is_users_option(const char* piece) {
    const std::string given = environment("JAVA_TOOL_OPTIONS") + environment("JDK_JAVA_OPTIONS") +
                              environment("_JAVA_OPTIONS");
    const auto has = [&](const char* text) { return given.find(text) != std::string::npos; };
    return has(piece) || has("@") || has("OptionsFile");
  }

  // In a package, so that no class of the port's can hide ours; and for any Java from 11 on.
  [[nodiscard]] build_folder compiled_adapter() const {
    std::map<std::string, std::string> sources;
    std::string inputs;
    for (const std::string_view name : java_host_classes) {
      const adapter_source& source = adapter_file("java", fmt::format("{}.java", name));
      inputs += sources[std::string(source.file_name)] =
          fmt::format("package timsort.host; {}", source.text);
    }
    return cached_build(inputs, [&](const build_folder& folder) {
      launch javac = virtual_machine();
      javac.command.insert(javac.command.end(),
                           {"-m", "jdk.compiler/com.sun.tools.javac.Main", "-source", "11",
                            "-target", "11", "-nowarn", "-proc:none", "-XDstringConcat=inline",
                            "-cp", folder.path, "-d", folder.path});
      for (const auto& [name, text] : sources) javac.command.push_back(folder.write(name, text));
      const tool_result built = run_tool(javac);
      if (built.succeeded) return;
      throw std::runtime_error("cannot compile the Java adapter, which needs a JDK 11 or later" +
                               quoted_lines(split(built.errors + built.output, '\n')));
    });
  }

  [[nodiscard]] launch start(const char* main_class, std::vector<std::string> arguments) const {
    launch plan = virtual_machine();
    plan.files = {adapter_.owner, port_classes_.owner};
    // Room for 2^27 elements. The usual limit is a quarter of the machine's memory.
    if (!is_users_option("RAM")) plan.command.emplace_back("-XX:MaxRAMPercentage=75");
    const std::string path =
        fmt::format("{}:{}{}{}", adapter_.path.native(), port_classes_.path.native(),
                    port_classes_.path.empty() ? "" : ":",
                    port_.classpath.empty() ? environment("CLASSPATH", ".") : port_.classpath);
    plan.command.insert(plan.command.end(),
                        {"-cp", path, std::string("timsort.host.") + main_class});
    plan.command.insert(plan.command.end(), arguments.begin(), arguments.end());
    return plan;
  }

  // A plain call that does what --call says: itself, or a call to the method it is compiled into.
  [[nodiscard]] std::string compiled(const std::string& flags) const {
    constexpr std::string_view mark = "@timsort call ";
    const tool_result result =
        run_tool(start("Host", {"compile", where_, port_classes_.path, flags, port_.call}));
    const std::size_t at = result.output.find(mark);
    if (at == std::string::npos) {
      throw build_error("cannot compile the call" + quoted_lines(split(result.errors, '\n')));
    }
    return split(result.output.substr(at + mark.size()), '\n')[0];
  }

  const hosted_port& port_;
  std::string where_;
  build_folder adapter_;
  build_folder port_classes_;
  std::map<bool, std::string> compiled_calls_;  // on elements, and on numbers
};

}  // namespace

std::unique_ptr<host> java_host(const hosted_port& port) { return std::make_unique<java>(port); }

}  // namespace timsort::languages
