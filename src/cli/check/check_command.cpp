#include "cli/check/check_command.hpp"

#include <fmt/format.h>

#include <cmath>
#include <exception>
#include <filesystem>
#include <stdexcept>
#include <system_error>
#include <thread>

#include "audit/count.hpp"
#include "cli/check/case_folder.hpp"
#include "cli/check/progress.hpp"
#include "cli/check/report.hpp"
#include "cli/files/output.hpp"
#include "cli/files/saved_case.hpp"
#include "oracle/text.hpp"
#include "os/interruption.hpp"
#include "os/program.hpp"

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

// CLI11's test of a range lets NaN through.
double seconds(double value, const char* what) {
  if (std::isnan(value)) throw std::invalid_argument(fmt::format("{} is not a number", what));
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
  options.fuzz_seconds = seconds(given.fuzz_seconds, "--fuzz");
  if (!given.expect.empty()) options.expect = given.expect;
  options.jobs = given.jobs != 0 ? given.jobs : std::max(1U, std::thread::hardware_concurrency());
  return options;
}

// Compiles the port, and so on, once for all its processes.
std::vector<oracle::bound_call> prepare_port(const port_choice& choice, report& checked) {
  const double timeout = seconds(choice.timeout, "--timeout");
  os::keep_freed_memory();
  checked.bound = bind(choice);
  std::vector<oracle::bound_call> calls = oracle::calls_of(checked.bound, timeout);
  calls[0].is_users_adapter = !choice.command.empty();
  // The port's temporary files must go with the calls, before an interruption ends the program.
  for (oracle::binding& one : checked.bound.bindings) one.adapter = {};
  os::catch_interruptions();
  return calls;
}

// The richest call is the one that must have bounds.
void require_ranges(oracle::bound_call& first) {
  first.make_port = [make_port = first.make_port] {
    std::unique_ptr<oracle::port> subject = make_port();
    if (!subject->features().ranges) {
      throw std::runtime_error(
          "--ranges was given, but the adapter did not offer \"ranges\" in its greeting");
    }
    return subject;
  };
}

// Comes before any look at the file: until its folders exist, `new/../port.py` names nothing.
void make_junit_folder(const judging_arguments& given) {
  std::error_code ignored;
  std::filesystem::create_directories(std::filesystem::path(given.junit).parent_path(), ignored);
}

void write_junit(const judging_arguments& given, const report& checked) {
  if (given.junit.empty()) return;
  write_file(given.junit,
             [&](std::FILE* file) { std::fputs(junit_report(checked).c_str(), file); });
}

// The findings are printed even if their cases cannot be saved.
void publish(report& checked, const judging_arguments& given, const std::string& folder) {
  std::exception_ptr unsaved;
  try {
    for (const oracle::finding& found : checked.result.findings) {
      if (!folder.empty()) checked.case_paths[found.what] = save_case(folder, found);
    }
  } catch (const std::system_error&) {
    unsaved = std::current_exception();
  }
  if (checked.result.ended_by.empty() || !checked.result.findings.empty()) {
    fmt::print("{}", given.json ? json_report(checked) : text_report(checked));
  }
  write_junit(given, checked);
  if (unsaved) std::rethrow_exception(unsaved);
}

// Lets `work` fill in the report. However the program ends, the JUnit file is this run's: it is
// written first as a run that did not finish, which also shows at once that it can be written.
exit_status judge_and_report(const judging_arguments& given, const std::string& folder,
                             const std::function<void(report&)>& work) {
  if (given.junit == "-") throw std::invalid_argument("--junit takes the name of a file");
  require_replaceable(given.junit, output_kind::junit);
  report checked;
  checked.port = port_arguments(given.port);
  checked.strict = given.strict;
  checked.result.ended_by = "The check was still running, or was killed.";
  write_junit(given, checked);
  try {
    for (const std::string& name : given.allow) checked.allowed.insert(oracle::kind_named(name));
    if (!given.expect.empty()) dialect_named(given.expect);
    work(checked);
  } catch (const std::exception& error) {
    checked.result.ended_by = error.what();
  }
  publish(checked, given, folder);
  os::end_if_interrupted();
  if (!checked.result.ended_by.empty()) throw std::runtime_error(checked.result.ended_by);
  const check_verdict verdict = checked.verdict();
  return verdict == check_verdict::pass   ? exit_status::ok
         : verdict == check_verdict::fail ? exit_status::fault
                                          : exit_status::undecided;
}

}  // namespace

exit_status run_check(const check_arguments& given) {
  make_junit_folder(given);
  return judge_and_report(
      given, given.out.empty() ? default_case_folder : given.out, [&](report& checked) {
        oracle::check_options options = options_of(given);
        options.allowed = checked.allowed;
        checked.seed = options.seed;
        if (options.cases.shards > 1)
          checked.shard = fmt::format("{}/{}", options.cases.shard, options.cases.shards);
        std::vector<oracle::bound_call> calls = prepare_port(given.port, checked);
        if (given.port.ranges) require_ranges(calls[0]);
        progress_line progress;
        options.progress = [&](const oracle::progress_step& step) { progress.show(step); };
        checked.result = oracle::check_port(calls, options);
      });
}

void replace_old_junit(const std::vector<std::string>& words, const std::string& error) {
  constexpr std::string_view joined = "--junit=";
  judging_arguments given;
  for (std::size_t at = 0; at < words.size() && words[at] != "--"; at++) {
    if (words[at].starts_with(joined)) given.junit = words[at].substr(joined.size());
    if (words[at] == "--junit" && at + 1 < words.size()) given.junit = words[at + 1];
  }
  // The line is known to be wrong, so the word may name some other file of the user's.
  if (!holds_output(given.junit, output_kind::junit)) return;
  report unstarted;
  unstarted.result.ended_by = oracle::printable(error);
  write_junit(given, unstarted);
}

exit_status list_cases(const check_arguments& given) {
  if (given.json) throw std::invalid_argument("--list prints plain names, and takes no --json");
  const oracle::check_options options = options_of(given);
  report unused;
  oracle::bound_call first = prepare_port(given.port, unused)[0];
  if (given.port.ranges) require_ranges(first);
  for (const std::string& name : oracle::list_cases(first, options)) fmt::print("{}\n", name);
  return exit_status::ok;
}

exit_status run_replay(const replay_arguments& given) {
  make_junit_folder(given);
  if (!given.junit.empty()) require_different_files(given.case_path, given.junit);
  const std::string folder = given.out.empty() && given.shrink ? default_case_folder : given.out;
  return judge_and_report(given, folder, [&](report& checked) {
    oracle::sort_case input = load_case(given.case_path, given.column);
    if (!given.expect.empty()) {
      input.keys = keys_of(input);
      input.dialect = {given.expect, true};
    }
    // A case with a range can only have come from a function that takes one.
    port_choice choice = given.port;
    choice.ranges |= input.range.has_value();
    checked.result = oracle::replay_case(prepare_port(choice, checked), input, given.shrink);
    for (const oracle::finding& found : checked.result.findings) {
      checked.case_paths[found.what] = given.case_path;
    }
  });
}

}  // namespace timsort::cli
