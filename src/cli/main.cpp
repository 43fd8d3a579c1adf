#include <CLI/CLI.hpp>
#include <cerrno>
#include <cstdio>
#include <exception>
#include <new>
#include <system_error>

#include "cli/check/check_command.hpp"
#include "cli/commands.hpp"
#include "os/program.hpp"

namespace timsort::cli {
namespace {

exit_status run(int argc, char** argv) {
  CLI::App app("The reference timsort: a proved kernel, and a judge for its ports.", "timsort");
  app.set_version_flag("--version", "timsort " TIMSORT_VERSION);
  app.require_subcommand(0, 1);
  app.footer(
      "Exit status: 0 nothing wrong, 1 a fault was found, 2 the job could not be done,\n"
      "3 a check or an audit that cannot decide.");

  action chosen;
  add_oracle_commands(app, chosen);
  add_kernel_commands(app, chosen);

  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (app.exit(error) == 0) return exit_status::ok;
    replace_old_junit({argv + 1, argv + argc}, error.what());
    return exit_status::cannot;
  }
  if (!chosen) {
    std::fputs(app.help().c_str(), stderr);
    return exit_status::cannot;
  }

  const exit_status status = chosen();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
  return status;
}

}  // namespace
}  // namespace timsort::cli

int main(int argc, char** argv) {
  try {
    timsort::os::begin_program({argv, argv + argc});
    return static_cast<int>(timsort::cli::run(argc, argv));
  } catch (const std::bad_alloc&) {
    std::fputs("timsort: out of memory\n", stderr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "timsort: %s\n", error.what());
  }
  return static_cast<int>(timsort::cli::exit_status::cannot);
}
