#include "cli/check/port_options.hpp"

#include <algorithm>

#include "languages/languages.hpp"

namespace timsort::cli {

void add_port(CLI::App& command, port_choice& port) {
  const auto add = [&](const std::string& name, auto& value, const std::string& type,
                       const std::string& help) {
    return command.add_option(name, value, help)->type_name(type)->group("The port (name one)");
  };
  for (const languages::language& one : languages::all()) {
    if (one.make_host == nullptr) continue;
    const std::string name(one.name);
    add("--" + name, port.targets[name], std::string(one.value), std::string(one.help));
  }
  add("--dialect", port.dialect, "NAME", "Our own kernel, in this dialect");
  command
      .add_option("command", port.command, 
                  "The port's source file, as FILE or FILE:NAME; or after --, an adapter to run")
      ->type_name("");

  command.parse_complete_callback([&command, &port] {
    // What follows -- is a command, whatever it is called.
    if (std::ranges::count(command.remaining(), "--") == 0) take_source_file(port);
  });

  const char* group = "How to run it";
  add("--call", port.call, "EXPRESSION",
      "How to call it, if that is not found: with a, n, lo, hi, cmp and less")
      ->group(group);
  add("--type", port.type, "TYPE", "With --call: which overload, by the type that it sorts")
      ->group(group);
  command.add_flag("--descending", port.descending, "With --call: it sorts into descending order")
      ->group(group);
  command.add_flag("--numbers", port.numbers, "Give it plain numbers, and judge its results alone")
      ->group(group);
  add("--runtime", port.runtime, "PATH", "The interpreter or compiler to use")->group(group);
  add("--cflags", port.cflags, "FLAGS", "More flags, sources and libraries for C or C++")
      ->allow_extra_args(false)
      ->group(group);
  add("--classpath", port.classpath, "PATH", "Where Java finds classes")->group(group);
  command.add_flag("--ranges", port.ranges, "Refuse a call that has no bounds")->group(group);
  add("--timeout", port.timeout, "SECONDS",
      "The port's own time without progress before it is a hang (default 3)")
      ->check(CLI::Range(0.1, most_seconds).description(""))
      ->group(group);
}

}  // namespace timsort::cli
