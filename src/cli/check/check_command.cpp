#include "cli/check/check_command.hpp"

#include <fmt/core.h>

#include <exception>
#include <filesystem>
#include <stdexcept>
#include <system_error>

#include "audit/count.hpp"
#include "cli/check/case_folder.hpp"
#include "cli/check/progress.hpp"
#include "cli/check/report.hpp"
#include "cli/files/input.hpp"
#include "cli/files/output.hpp"
#include "oracle/cases/case_file.hpp"
#include "oracle/text.hpp"

namespace timsort::cli {
namespace {

constexpr const char* default_case_folder = "timsort-cases";
constexpr std::uint64_t most_shards = 1000;

std::uint64_t from_one_to(std::uint64_t most, const std::string& text, const char* what) {
  const std::uint64_t value = audit::parse_count(text, what);
  if (value < 1 || value > most) {
    throw std::invalid_argument(fmt::format("{} must be from 1 to {}, not {}", what, most, value));
  }
  return value;
}

oracle::check_options options_of(const check_arguments& given) {
  oracle::check_options options;
  options.seed = audit::parse_count(given.seed, "--seed");
  if (!given.max_length.empty()) {
    options.max_length = from_one_to(oracle::max_case_length, given.max_length, "--max-length");
  }
  const std::size_t slash = given.shard.find('/');
  if (slash == std::string::npos) {
    throw std::invalid_argument("--shard takes I/N, such as 1/4, not '" + given.shard + "'");
  }
  options.cases.shards =
      from_one_to(most_shards, given.shard.substr(slash + 1), "N of --shard I/N");
  options.cases.shard =
      from_one_to(options.cases.shards, given.shard.substr(0, slash), "I of --shard I/N");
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
  if (given.junit == "-") throw std::invalid_argument("--junit takes the name of a file");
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
  write_file(path, [&](std::FILE* file) { std::fputs(report_junit(checked).c_str(), file); });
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
  return parse_file(path, [](std::string bytes) {
    try {
      return oracle::read_case(decode_text(std::move(bytes)));
    } catch (const std::invalid_argument& error) {
      throw input_error(oracle::printable(error.what()));
    }
  });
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
  if (!given.junit.empty()) require_different_files(given.case_path, given.junit);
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
