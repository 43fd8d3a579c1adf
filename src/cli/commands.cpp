// The arguments of the commands that run our own kernel. Their work is in the files included here.
#include "cli/commands.hpp"

#include <CLI/CLI.hpp>
#include <memory>
#include <timsort/options.hpp>

#include "cli/audit/command.hpp"
#include "cli/dialects_command.hpp"
#include "cli/sort_command.hpp"
#include "cli/table/command.hpp"
#include "cli/trace/command.hpp"

namespace timsort::cli {
namespace {

// Returns the request for the command's options to fill. It lives as long as the command.
template <class Request, class Work>
Request& request_for(CLI::App& command, action& chosen, Work work) {
  const auto request = std::make_shared<Request>();
  command.callback(
      [request, work, &chosen] { chosen = [request, work] { return work(*request); }; });
  return *request;
}

// Tells an empty value, which is then refused with its cause, from an option that was left out.
CLI::Option* add_text(CLI::App& command, const std::string& name, std::optional<std::string>& value,
                      const std::string& placeholder, const std::string& help) {
  const auto store = [&value](const std::string& text) { value = text; };
  return command.add_option_function<std::string>(name, store, help)->type_name(placeholder);
}

CLI::Option* add_json(CLI::App& command, bool& wanted) {
  return command.add_flag("--json", wanted, "Print one JSON object");
}

void add_dialect(CLI::App& command, std::string& name, std::string_view usual) {
  name = usual;
  command.add_option("--dialect", name, "One of those that `timsort dialects` lists")
      ->type_name("NAME")
      ->capture_default_str();
}

void add_key_file(CLI::App& command, std::string& path, std::optional<std::string>& column) {
  command.add_option("FILE", path, "A list of numbers, a table or a case; - is standard input")
      ->type_name("")
      ->required();
  add_column(command, column);
}

void add_audit(CLI::App& app, action& chosen) {
  CLI::App& command =
      *app.add_subcommand("audit", "Can this run stack overflow, and on what input?");
  auto& request = request_for<audit_request>(command, chosen, run_audit);
  add_text(command, "--rule", request.rule, "RULE", "The merge policy: three, four or power");
  add_text(command, "--cutoff", request.cutoff, "N",
           "The least length that is merged (default 32)");
  add_text(command, "--dialect", request.dialect, "NAME",
           "Take the rule, the cutoff and the capacity from a dialect");
  add_text(command, "--capacity", request.capacity, "TABLE",
           "The slots: 85, or 5:120,10:1542,49 for 5 below 120 elements, and so on");
  CLI::Option* max_length =
      add_text(command, "--max-length", request.max_length, "N",
               "Audit every length up to this (default 2^31-1, at most 2^63)");
  CLI::Option* length = add_text(command, "--length", request.length, "N", "Audit this one length")
                            ->excludes(max_length);
  add_text(command, "--runs", request.runs, "FILE", "Play these run lengths")
      ->excludes(length)
      ->excludes(max_length);
  add_column(command, request.column);
  command.get_option("--column")->needs("--runs");
  CLI::Option* emit =
      add_text(command, "--emit", request.emit, "FILE",
               "Write the witness: a case for `replay` if FILE is .json, else keys");
  add_text(command, "--emit-as", request.emit_as, "FORM",
           "Write this form, whatever FILE is called")
      ->check(CLI::IsMember({"keys", "case"}))
      ->needs(emit);
  command.add_flag("--certify", request.certify,
                   "Also have the proved checker confirm the lengths that are safe");
  add_json(command, request.json);
  command.footer(
      "Examples:\n"
      "  timsort audit --rule three --cutoff 32 --capacity 5:120,10:1542,24:119151,49\n"
      "  timsort audit --dialect openjdk-7 --emit keys.txt\n"
      "Exit status: 0 safe, 1 overflow, 2 the job could not be done, 3 unknown.");
}

void add_trace(CLI::App& app, action& chosen) {
  CLI::App& command = *app.add_subcommand("trace", "Show the runs, merges and stack of one sort");
  auto& request = request_for<trace_request>(command, chosen, run_trace);
  add_key_file(command, request.file, request.column);
  add_dialect(command, request.dialect, default_dialect_name);
  command.add_flag("--calls", request.calls, "Print only a line `i j` for each comparator call")
      ->excludes(add_json(command, request.json));
  add_text(command, "--svg", request.svg, "OUT", "Also draw the sort");
}

void add_sort(CLI::App& app, action& chosen) {
  CLI::App& command = *app.add_subcommand("sort", "Print a file's keys in order, one a line");
  auto& request = request_for<sort_request>(command, chosen, run_sort);
  add_key_file(command, request.file, request.column);
  add_dialect(command, request.dialect, default_dialect_name);
  command.add_flag("--indices", request.indices, "Print the stable order, as indices from 0");
  add_json(command, request.json);
}

void add_table(CLI::App& app, action& chosen) {
  CLI::App& command =
      *app.add_subcommand("table", "Compute the comparison counts published in 2002");
  auto& request = request_for<table_request>(command, chosen, run_table);
  add_dialect(command, request.dialect, table_dialect);
  add_json(command, request.json);
}

void add_dialects(CLI::App& app, action& chosen) {
  CLI::App& command = *app.add_subcommand("dialects", "List the dialects");
  add_json(command, request_for<bool>(command, chosen, list_dialects));
}

}  // namespace

void add_column(CLI::App& command, std::optional<std::string>& column) {
  add_text(command, "--column", column, "NAME_OR_NUMBER",
           "The column of a table, or the list among several, that has the numbers");
}

void add_kernel_commands(CLI::App& app, action& chosen) {
  add_audit(app, chosen);
  add_trace(app, chosen);
  add_sort(app, chosen);
  add_table(app, chosen);
  add_dialects(app, chosen);
}

}  // namespace timsort::cli
