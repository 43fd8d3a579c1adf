#include <filesystem>

#include "languages/languages.hpp"
#include "languages/runner.hpp"
#include "os/customs.hpp"
#include "os/process.hpp"

namespace timsort::languages {
namespace {

// The Python that a command stands for, or nothing if it does not run.
std::string python_behind(const std::string& command) {
  const char* question = "import os, sys; sys.stdout.buffer.write(os.fsencode(sys.executable))";
  const tool_result asked = run_tool({{command, "-S", "-c", question}});
  return asked.succeeded && std::filesystem::path(asked.output).is_absolute() ? asked.output : "";
}

// A version manager's shim takes ten times as long to start as Python, and a check starts several.
// `python` may be Python 2, or Windows's offer to install one. So all but a plain python3 are asked.
std::string usual_python() {
  if (std::string named = environment("TIMSORT_PYTHON"); !named.empty()) return named;
  const std::vector<std::string> names = split(os::customs.pythons, ' ');
  for (const std::string& name : names) {
    const std::filesystem::path found = os::find_program(name);
    if (found.empty()) continue;
    if (found.filename() == "python3" && found.parent_path().filename() != "shims") return name;
    if (std::string behind = python_behind(name); !behind.empty()) return behind;
  }
  return names[0];
}

class python final : public script_host {
 public:
  explicit python(const finder::request& port)
      : script_host(port, ".py"), usual_(port.runtime.empty() ? usual_python() : "") {}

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
  [[nodiscard]] os::launch run_script(std::string_view script,
                                      const std::string& path) const override {
    os::launch plan = runtime_launch(port_, usual_, "Python 3");
    // What it prints is read as UTF-8, which on Windows is not its habit.
    plan.environment = {"PYTHONIOENCODING=utf-8:backslashreplace"};
    // Python's own sort needs no packages, and to look for them takes longer than to start.
    if (script == "builtin") plan.command.emplace_back("-S");
    // No .pyc files are left beside the port, and its last words are not held in a buffer.
    plan.command.insert(plan.command.end(), {"-B", "-u", path});
    return plan;
  }

  [[nodiscard]] std::string own_sort() const override { return "a.sort()"; }

  std::string usual_;
};

}  // namespace

host_pointer python_host(const finder::request& port) { return std::make_unique<python>(port); }

}  // namespace timsort::languages
