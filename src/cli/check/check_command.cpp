#include "cli/check/check_command.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <exception>
#include <filesystem>
#include <fstream>
#include <limits>
#include <stdexcept>
#include <system_error>

#include "cli/check/case_folder.hpp"
#include "cli/check/input.hpp"
#include "cli/check/progress.hpp"
#include "cli/check/report.hpp"
#include "oracle/cases/case_file.hpp"
#include "oracle/text.hpp"

namespace timsort::cli {
namespace {

constexpr const char* default_case_folder = "timsort-cases";

oracle::check_options options_of(const check_arguments& given) {
  oracle::check_options options;
  options.seed = whole_number(given.seed, "--seed", 0, std::numeric_limits<std::uint64_t>::max());
  if (!given.max_length.empty()) {
    options.max_length = whole_number(given.max_length, "--max-length", 1, oracle::max_case_length);
  }
  const std::size_t slash = given.shard.find('/');
  if (slash == std::string::npos) {
    throw std::invalid_argument("--shard takes I/N, such as 1/4, not '" + given.shard + "'");
  }
  options.cases.shards = whole_number(given.shard.substr(slash + 1), "N of --shard I/N", 1, 10000);
  options.cases.shard =
      whole_number(given.shard.substr(0, slash), "I of --shard I/N", 1, options.cases.shards);
  options.cases.only = given.only;
  options.cases.skip = given.skip;
  options.fuzz_seconds = given.fuzz_seconds;
  if (!given.expect.empty()) options.expect = given.expect;
  return options;
}

// Also rejects what is wrong with the arguments, before any time is spent.
report empty_report(const judging_arguments& given) {
  report checked;
  checked.port = port_arguments(given.port);
  checked.strict = given.strict;
  for (const std::string& name : given.allow) checked.allowed.insert(oracle::kind_named(name));
  if (!given.expect.empty()) dialect_named(given.expect);
  return checked;
}

oracle::adapter_port start_port(const port_choice& choice) {
  oracle::adapter_port subject(launch_of(choice), choice.timeout);
  if (!subject.features().ranges && choice.ranges) {
    throw std::runtime_error(
        "--ranges was given, but the adapter did not offer \"ranges\" in its greeting");
  }
  return subject;
}

void write_junit(const std::filesystem::path& path, const report& checked) {
  std::error_code ignored;
  std::filesystem::create_directories(path.parent_path(), ignored);
  if (!(std::ofstream(path) << report_junit(checked)).flush()) {
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
  }
}

// The findings are printed even if their cases cannot be saved.
exit_status publish(report checked, const judging_arguments& given, const std::string& folder) {
  std::exception_ptr unsaved;
  try {
    for (const oracle::finding& found : checked.result.findings) {
      if (!folder.empty()) checked.case_paths[found.what] = save_case(folder, found);
    }
  } catch (const std::system_error&) {
    unsaved = std::current_exception();
  }
  fmt::print("{}", given.json ? report_json(checked) : report_text(checked));
  if (!given.junit.empty()) write_junit(given.junit, checked);
  if (unsaved) std::rethrow_exception(unsaved);
  return checked.passed() ? exit_status::ok : exit_status::fault;
}

oracle::sort_case load_case(const std::string& path) {
  const std::string text = read_text(path);
  try {
    return oracle::read_case(text);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("cannot replay {}: {}",
                                            path == "-" ? "standard input" : path,
                                            oracle::printable(error.what())));
  }
}

}  // namespace

exit_status run_check(const check_arguments& given) {
  oracle::check_options options = options_of(given);
  report checked = empty_report(given);
  checked.seed = options.seed;
  {
    progress_line progress;
    progress.show("starting", 0);
    options.progress = [&](std::string_view stage, std::size_t cases) {
      progress.show(stage, cases);
    };
    oracle::adapter_port subject = start_port(given.port);
    checked.result = oracle::check_port(subject, options);
  }
  return publish(std::move(checked), given, given.out.empty() ? default_case_folder : given.out);
}

exit_status list_cases(const check_arguments& given) {
  const oracle::check_options options = options_of(given);
  oracle::adapter_port subject = start_port(given.port);
  for (const std::string& name : oracle::list_cases(subject, options)) fmt::print("{}\n", name);
  return exit_status::ok;
}

exit_status run_replay(const replay_arguments& given) {
  report checked = empty_report(given);
  oracle::sort_case input = load_case(given.case_path);
  if (!given.expect.empty()) input.dialect = {given.expect, true};

  // A case with a range can only have come from a function that takes one.
  port_choice choice = given.port;
  choice.ranges |= input.range.has_value();
  oracle::adapter_port subject = start_port(choice);
  checked.result = oracle::replay_case(subject, input);
  for (const oracle::finding& found : checked.result.findings) {
    checked.case_paths[found.what] = given.case_path;
  }
  return publish(std::move(checked), given, given.out);
}

}  // namespace timsort::cli
