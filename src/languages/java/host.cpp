// Java, whose host makes plain calls by reflection and compiles any other.
#include <fmt/format.h>

#include <array>
#include <limits>
#include <map>

#include "languages/build_cache.hpp"
#include "languages/languages.hpp"
#include "languages/runner.hpp"
#include "languages/sources.hpp"
#include "os/customs.hpp"

namespace timsort::languages {
namespace {

constexpr std::array<std::string_view, 6> java_host_classes = {"Adapter",   "Holder",  "Host",
                                                               "PlainCall", "Sources", "Survey"};

class java final : public finder::host {
 public:
  explicit java(const finder::request& port)
      : port_(port), where_(port.is_builtin() ? "java.util.Arrays" : port.where) {
    adapter_ = compiled_adapter();
    if (where_.ends_with(".java") || !port.call.empty()) port_classes_ = temporary_folder();
  }

  [[nodiscard]] finder::call_syntax syntax() const override {
    return {.held_by_object = "held({maker}.{method})", .is_typed = true, .checks_types = true};
  }

  finder::survey look() override {
    const auto survey = [&](const std::string&) {
      return start("Host", {"survey", where_, port_classes_.path.string()});
    };
    return load_whole(port_, std::numeric_limits<double>::infinity(), survey).seen;
  }

  oracle::binding prepare(const finder::call& how) override {
    const std::string flags = runner_flags(how);
    if (port_.call.empty()) {
      return {start(
          "Host", {"serve", where_, port_classes_.path.string(), flags, how.type, how.expression})};
    }
    std::string& plain = plain_calls_[how.elements == finder::element_kind::objects];
    if (plain.empty()) plain = compiled(flags, how.type);
    const std::string type = plain.find("TimsortCall") == std::string::npos ? how.type : "";
    return {start("Host", {"serve", where_, port_classes_.path.string(), flags, type, plain})};
  }

  std::optional<oracle::binding> builtin() override {
    if (!port_.is_builtin() || !port_.call.empty()) return std::nullopt;
    const std::string call = "Arrays.sort(a, lo, hi, cmp)";
    const finder::call on_numbers{call, finder::element_kind::numbers, "", true, true};
    return oracle::binding{
        port_.numbers ? prepare(on_numbers).adapter : start("Adapter", {where_, "sort", "ranges"}),
        call};
  }

 private:
  [[nodiscard]] os::launch virtual_machine() const {
    os::launch plan = runtime_launch(port_, "java", "a JDK");
    // In the C locale, Java cannot name a file that has an accent.
    const std::string locale =
        environment("LC_ALL", environment("LC_CTYPE", environment("LANG", "C")));
    if (locale == "C" || locale == "POSIX") plan.environment = {"LC_ALL=C.UTF-8"};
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
      os::launch javac = virtual_machine();
      javac.command.insert(javac.command.end(),
                           {"-m", "jdk.compiler/com.sun.tools.javac.Main", "-source", "11",
                            "-target", "11", "-nowarn", "-proc:none", "-XDstringConcat=inline",
                            "-cp", folder.path.string(), "-d", folder.path.string()});
      for (const auto& [name, text] : sources) javac.command.push_back(folder.write(name, text));
      const tool_result built = run_tool(javac);
      if (built.succeeded) return;
      throw std::runtime_error("cannot compile the Java adapter, which needs a JDK 11 or later" +
                               quoted_lines(split(built.errors + built.output, '\n')));
    });
  }

  [[nodiscard]] os::launch start(const char* main_class, std::vector<std::string> arguments) const {
    os::launch plan = virtual_machine();
    plan.folders = {adapter_.owner, port_classes_.owner};
    // Room for 2^27 elements. The usual limit is a quarter of the machine's memory.
    if (!is_users_option("RAM")) plan.command.emplace_back("-XX:MaxRAMPercentage=75");
    std::string path;
    for (const build_folder* ours : {&adapter_, &port_classes_}) {
      if (!ours->path.empty()) path += ours->path.string() + os::customs.list_separator;
    }
    path += port_.classpath.empty() ? environment("CLASSPATH", ".") : port_.classpath;
    plan.command.insert(plan.command.end(),
                        {"-cp", path, std::string("timsort.host.") + main_class});
    plan.command.insert(plan.command.end(), arguments.begin(), arguments.end());
    return plan;
  }

  // A plain call that does what --call says: itself, or a call to the method it is compiled into.
  [[nodiscard]] std::string compiled(const std::string& flags, const std::string& type) const {
    constexpr std::string_view mark = "@timsort call ";
    const tool_result result = run_tool(
        start("Host", {"compile", where_, port_classes_.path.string(), flags, type, port_.call}));
    const std::size_t at = result.output.find(mark);
    if (at == std::string::npos) {
      throw finder::build_error("cannot compile the call" +
                                quoted_lines(split(result.errors, '\n')));
    }
    return split(result.output.substr(at + mark.size()), '\n')[0];
  }

  const finder::request& port_;
  std::string where_;
  build_folder adapter_;
  build_folder port_classes_;
  std::map<bool, std::string> plain_calls_;  // on numbers, and on our elements
};

}  // namespace

host_pointer java_host(const finder::request& port) { return std::make_unique<java>(port); }

}  // namespace timsort::languages
