// The arguments of the commands that judge other people's ports.
#include "cli/commands.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <iostream>
#include <memory>

#include "audit/count.hpp"
#include "cli/check/check_command.hpp"
#include "cli/check/port_options.hpp"
#include "languages/languages.hpp"
#include "oracle/port/serve.hpp"
#include "oracle/vectors.hpp"

namespace timsort::cli {
namespace {

constexpr int most_jobs = 1024;

// An option that may be given many times, each with one value or a list split by commas.
void add_list(CLI::App& command, const char* name, std::vector<std::string>& values,
              const char* type, const char* help) {
  command.add_option(name, values, help)->type_name(type)->allow_extra_args(false)->delimiter(',');
}

void add_judging(CLI::App& command, judging_arguments& given, const char* out_help) {
  add_port(command, given.port);
  command
      .add_option("--expect", given.expect,
                  "Fail unless the port makes exactly this dialect's comparisons")
      ->type_name("DIALECT");
  add_list(command, "--allow", given.allow, "KIND",
           "Report this kind of finding, such as crash, but do not fail on it");
  command.add_flag("--strict", given.strict,
                   "Fail on notes too, and pass only if every property was judged");
  command.add_flag("--json", given.json, "Print one JSON object");
  command.add_option("--junit", given.junit, "Also write a JUnit XML report")->type_name("FILE");
  command.add_option("--out", given.out, out_help)->type_name("DIR");
}

void add_check(CLI::App& app, action& chosen) {
  const auto given = std::make_shared<check_arguments>();
  CLI::App& command = *app.add_subcommand("check", "Judge a port from its results and its calls");
  add_judging(command, *given, "Where failing cases are saved (default timsort-cases)");
  command.add_option("--seed", given->seed, "The same seed gives the same report (default 1)")
      ->type_name("N");
  add_list(command, "--only", given->only, "GLOB",
           "Run only these cases or families (--list prints their names)");
  add_list(command, "--skip", given->skip, "GLOB", "Leave out these cases or families");
  command
      .add_option("--shard", given->shard,
                  "Split the cases into N shares, and run share I, counted from 1")
      ->type_name("I/N");
  command
      .add_option("--max-length", given->max_length,
                  "The longest input, such as 2^20 (default 131072)")
      ->type_name("N");
  command
      .add_option("--fuzz", given->fuzz_seconds,
                  "After the usual cases, run random ones for this long")
      ->type_name("SECONDS")
      ->check(CLI::Range(0.0, most_seconds).description(""));
  command
      .add_option("--jobs", given->jobs,
                  "Run up to N processes of the port (default: one for each core)")
      ->type_name("N")
      ->check(CLI::Range(1, most_jobs).description(""));
  command.add_flag("--list", given->list, "Print the names of the cases, and judge nothing");
  command.footer(
      "Examples:\n"
      "  timsort check --python my_port.py:sort\n"
      "  timsort check --node timsort:sort\n"
      "  timsort check -- ./adapter      (see `timsort adapter`)\n"
      "Exit status: 0 pass, 1 fail, 2 the check could not be done, 3 not all was judged.");
  command.callback([given, &chosen] {
    chosen = [given] { return given->list ? list_cases(*given) : run_check(*given); };
  });
}

void add_replay(CLI::App& app, action& chosen) {
  const auto given = std::make_shared<replay_arguments>();
  CLI::App& command = *app.add_subcommand("replay", "Run one saved case again");
  command
      .add_option("case", given->case_path, "A case that check or audit saved, or a file of keys")
      ->type_name("FILE")
      ->required();
  add_judging(command, *given, "Save the case here again if it fails");
  add_column(command, given->column);
  command.add_flag("--shrink", given->shrink, "Make a failing case small, and save that");
  command.callback([given, &chosen] { chosen = [given] { return run_replay(*given); }; });
}

void add_vectors(CLI::App& app, action& chosen) {
  const auto dialect_name = std::make_shared<std::string>(default_dialect_name);
  const auto seed = std::make_shared<std::string>("1");
  CLI::App& command = *app.add_subcommand("vectors", "Print test vectors for a port's own suite");
  command.add_option("--dialect", *dialect_name, "Whose merges and counts (default cpython-2.7)")
      ->type_name("NAME");
  command.add_option("--seed", *seed, "For the random inputs (default 1)")->type_name("N");
  command.add_flag("--json")->description("Changes nothing: vectors are always JSON");
  command.callback([dialect_name, seed, &chosen] {
    chosen = [dialect_name, seed] {
      fmt::print("{}", oracle::write_vectors(*dialect_name, audit::parse_count(*seed, "--seed")));
      return exit_status::ok;
    };
  });
}

void add_adapter(CLI::App& app, action& chosen) {
  const auto language = std::make_shared<std::string>();
  CLI::App& command = *app.add_subcommand("adapter", "Print an adapter to start from");
  const auto call = std::make_shared<std::string>();
  command.add_option("language", *language, languages::names())->required();
  command.add_option("--call", *call, "Put this call to your sort in it")->type_name("EXPRESSION");
  command.callback([language, call, &chosen] {
    chosen = [language, call] {
      fmt::print("{}", languages::adapter_for(*language, *call));
      return exit_status::ok;
    };
  });
}

// What `check --dialect` starts. It is left out of the help.
void add_serve(CLI::App& app, action& chosen) {
  const auto dialect_name = std::make_shared<std::string>();
  CLI::App& command = *app.add_subcommand("serve", "Be an adapter for a dialect")->group("");
  command.add_option("dialect", *dialect_name)->required();
  command.callback([dialect_name, &chosen] {
    chosen = [dialect_name] {
      std::ios::sync_with_stdio(false);
      oracle::serve_dialect(dialect_named(*dialect_name), std::cin, std::cout);
      return exit_status::ok;
    };
  });
}

}  // namespace

void add_oracle_commands(CLI::App& app, action& chosen) {
  add_check(app, chosen);
  add_replay(app, chosen);
  add_vectors(app, chosen);
  add_adapter(app, chosen);
  add_serve(app, chosen);
}

}  // namespace timsort::cli
