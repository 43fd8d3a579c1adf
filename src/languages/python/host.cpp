#include <filesystem>

#include "languages/languages.hpp"
#include "languages/runner.hpp"
#include "languages/sources.hpp"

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

class python final : public script_host {
 public:
  explicit python(const finder::request& port)
      : script_host(port), usual_(port.runtime.empty() ? usual_python() : "") {}

  [[nodiscard]] finder::call_syntax syntax() const override {
    return {.orders = {"cmp", "less", "key"},
            .no = "False",
            .yes = "True",
            .nothing = "None",
            .identity = "(lambda x: x)",
            .held_by_object = "s = {maker}; s.{method}; held(s)",
            .has_steps = true};
  }

 private:
  [[nodiscard]] oracle::launch start(std::string_view script) const override {
    oracle::launch plan = runtime_launch(port_, usual_, "python3");
    plan.script = &adapter_file("python", std::string(script) + ".py");
    // Python's own sort needs no packages, and to look for them takes longer than to start.
    if (script == "builtin") plan.command.emplace_back("-S");
    // No .pyc files are left beside the port, and its last words are not held in a buffer.
    plan.command.insert(plan.command.end(), {"-B", "-u", std::string(plan.script->file_name)});
    return plan;
  }

  [[nodiscard]] std::string own_sort() const override { return "a.sort()"; }

  std::string usual_;
};

}  // namespace

host_pointer python_host(const finder::request& port) { return std::make_unique<python>(port); }

}  // namespace timsort::languages
