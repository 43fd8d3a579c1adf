// Python and Node, which load a port themselves and evaluate the call as it is written.
#include <fmt/format.h>

#include <filesystem>

#include "languages/host.hpp"
#include "languages/shapes.hpp"
#include "languages/sources.hpp"
#include "languages/tool.hpp"

namespace timsort::languages {
namespace {

// A version manager's shim takes ten times as long to start as Python, and a check starts several.
// So it is asked once which Python it stands for.
std::string usual_python() {
  std::string name = environment("TIMSORT_PYTHON", "python3");
  for (const std::string& folder : split(environment("PATH"), ':')) {
    std::error_code ignored;
    if (!std::filesystem::exists(std::filesystem::path(folder) / name, ignored)) continue;
    if (name != "python3" || !folder.ends_with("/shims")) break;
    const tool_result asked =
        run_tool({{name, "-S", "-c", "import sys; print(sys.executable, end='')"}, nullptr, ""});
    return asked.succeeded && asked.output.starts_with('/') ? asked.output : name;
  }
  return name;
}

class script_host : public host {
 public:
  script_host(const hosted_port& port, std::string_view folder, std::string_view suffix)
      : port_(port), folder_(folder), suffix_(suffix) {}

  std::vector<callable> survey() override {
    // A file with one function named gets the time that any adapter has to start. Otherwise a demo
    // that takes long is not waited for, since it would run again in each process.
    constexpr double timeouts_to_start = 4;
    const bool is_patient = !port_.name.empty() || definitions_only_;
    const double seconds = port_.timeout_seconds * (is_patient ? timeouts_to_start : 1);
    return run_survey(port_, hosted({}), seconds);
  }

  bool load_definitions_only(bool on) override {
    definitions_only_ = on;
    return !port_.is_builtin();
  }

  launch prepare(const port_call& call) override { return hosted(call); }

  launch builtin() override {
    if (port_.ranges) {
      throw std::invalid_argument(
          fmt::format("--ranges does not apply: {}'s own sort takes no range", port_.language));
    }
    launch plan = port_.numbers ? hosted({own_sort(), true}) : start(script("builtin"));
    return plan;
  }

 protected:
  [[nodiscard]] virtual launch start(const adapter_source& source) const = 0;
  [[nodiscard]] virtual std::string own_sort() const = 0;
  [[nodiscard]] const hosted_port& port() const { return port_; }

 private:
  [[nodiscard]] const adapter_source& script(std::string_view name) const {
    return adapter_file(folder_, fmt::format("{}.{}", name, suffix_));
  }

  // With no expression, the host surveys.
  [[nodiscard]] launch hosted(const port_call& call) const {
    launch plan = start(script("host"));
    plan.command.insert(plan.command.end(),
                        {host_flags(call) + (definitions_only_ ? ",definitions" : ""),
                         port_.is_builtin() ? "" : port_.where, port_.name, call.expression});
    return plan;
  }

  const hosted_port& port_;
  std::string_view folder_;
  std::string_view suffix_;
  bool definitions_only_ = false;
};

class python final : public script_host {
 public:
  explicit python(const hosted_port& port)
      : script_host(port, "python", "py"), usual_(port.runtime.empty() ? usual_python() : "") {}

  [[nodiscard]] call_syntax syntax() const override {
    return {.extents = usual_extents,
            .orders = script_orders,
            .no = "False",
            .yes = "True",
            .nothing = "None",
            .held_by_object = "s = {maker}; s.{method}; held(s)",
            .has_steps = true};
  }

 private:
  [[nodiscard]] launch start(const adapter_source& source) const override {
    launch plan = runtime_launch(port(), usual_, "python3");
    // Python's own sort needs no packages, and to look for them takes longer than to start.
    if (source.file_name == "builtin.py") plan.command.emplace_back("-S");
    // No .pyc files are left beside the port, and its last words are not held in a buffer.
    plan.command.insert(plan.command.end(), {"-B", "-u", std::string(source.file_name)});
    plan.script = &source;
    return plan;
  }

  [[nodiscard]] std::string own_sort() const override { return "a.sort()"; }

  std::string usual_;
};

class node final : public script_host {
 public:
  explicit node(const hosted_port& port) : script_host(port, "node", "js") {}

  [[nodiscard]] call_syntax syntax() const override {
    return {.extents = usual_extents,
            .orders = script_orders,
            .skipped = "undefined",
            .held_by_object = "const s = {maker}; return held(s, s.{method})",
            .has_steps = true};
  }

 private:
  [[nodiscard]] launch start(const adapter_source& source) const override {
    launch plan = runtime_launch(port(), environment("TIMSORT_NODE", "node"), "node");
    // Room for 2^27 elements and their copies. It is a limit, and costs nothing until it is used.
    if (environment("NODE_OPTIONS").find("old-space-size") == std::string::npos) {
      plan.command.emplace_back("--max-old-space-size=8192");
    }
    // Unlike a file elsewhere, code given with -e imports packages from the current folder.
    plan.command.insert(plan.command.end(), {"-e", std::string(source.text), "adapter.js"});
    return plan;
  }

  [[nodiscard]] std::string own_sort() const override { return "a.sort(cmp)"; }
};

}  // namespace

std::unique_ptr<host> python_host(const hosted_port& port) {
  return std::make_unique<python>(port);
}

std::unique_ptr<host> node_host(const hosted_port& port) { return std::make_unique<node>(port); }

}  // namespace timsort::languages
