// The arguments of the commands that run our own kernel. Their work is in the files included here.
#include "cli/commands.hpp"

#include <CLI/CLI.hpp>
#include <memory>

#include "cli/dialects_command.hpp"

namespace timsort::cli {

void add_kernel_commands(CLI::App& app, action& chosen) {
  const auto json = std::make_shared<bool>(false);
  CLI::App* command = app.add_subcommand("dialects", "List the dialects");
  command->add_flag("--json", *json, "Print one JSON object");
  command->callback([json, &chosen] { chosen = [json] { return list_dialects(*json); }; });
}

}  // namespace timsort::cli
