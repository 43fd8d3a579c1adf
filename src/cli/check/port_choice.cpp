#include "cli/check/port_choice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <timsort/options.hpp>

#include "languages/languages.hpp"
#include "languages/tool.hpp"
#include "oracle/text.hpp"
#include "os/customs.hpp"
#include "os/program.hpp"

namespace timsort::cli {
namespace {

std::vector<std::pair<std::string, std::string>> named_targets(const port_choice& choice) {
  std::vector<std::pair<std::string, std::string>> named;
  std::ranges::copy_if(choice.targets, std::back_inserter(named),
                       [](const auto& target) { return !target.second.empty(); });
  return named;
}

void require_one_port(const port_choice& choice) {
  const auto hosted = named_targets(choice);
  const std::size_t named =
      hosted.size() + (choice.dialect.empty() ? 0 : 1) + (choice.command.empty() ? 0 : 1);
  std::vector<std::string> options;
  for (const languages::language& one : languages::all()) {
    if (one.make_host != nullptr) options.push_back(fmt::format("--{}", one.name));
  }
  const std::string any_language = fmt::format("{}", fmt::join(options, ", "));
  if (named != 1) {
    throw std::invalid_argument(fmt::format(
        "name {} port: a source file, alone or after one of {}; or --dialect NAME; or -- COMMAND{}",
        named == 0 ? "a" : "only one", any_language,
        named > 1 && !choice.dialect.empty() ? "\nTo hold a port to a dialect, use --expect."
                                             : ""));
  }
  const std::string language = hosted.empty() ? "" : hosted[0].first;
  const auto require = [](bool is_fit, const char* option, const std::string& company) {
    if (!is_fit) throw std::invalid_argument(fmt::format("{} goes with {}", option, company));
  };
  require(choice.runtime.empty() || !hosted.empty(), "--runtime", any_language);
  require(choice.call.empty() || !hosted.empty(), "--call", any_language);
  require(!choice.numbers || !hosted.empty(), "--numbers", any_language);
  require(choice.type.empty() || !choice.call.empty(), "--type", "--call");
  require(!choice.descending || !choice.call.empty(), "--descending", "--call");
  require(choice.classpath.empty() || language == "java", "--classpath", "--java");
  require(choice.cflags.empty() || language == "c" || language == "cpp", "--cflags",
          "--c or --cpp");
}

// A file's name may hold a colon, and so may a drive's, and a name in C++.
std::size_t end_of_where(const std::string& target) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(target, ignored)) return target.size();
  for (std::size_t at = target.rfind(':'); at != 0 && at != std::string::npos;
       at = target.rfind(':', at - 1)) {
    if (std::filesystem::is_regular_file(target.substr(0, at), ignored)) return at;
  }
  const std::size_t last = target.substr(0, target.find("::")).rfind(':');
  const bool is_of_drive = last + 1 == std::filesystem::path(target).root_name().string().size();
  return is_of_drive ? target.size() : std::min(last, target.size());
}

// A program that can be run as it is, and that greets the judge.
bool is_adapter_script(const std::string& file) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if ((fs::status(file, ignored).permissions() & fs::perms::owner_exec) == fs::perms::none) {
    return false;
  }
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str().starts_with("#!") && text.str().find("@timsort") != std::string::npos;
}

finder::request request_of(const port_choice& choice) {
  finder::request port;
  const auto [language, target] = named_targets(choice)[0];
  const std::size_t colon = end_of_where(target);
  if (colon == 0 || colon + 1 == target.size()) {
    throw std::invalid_argument(
        fmt::format("--{} takes FILE or FILE:NAME, not '{}'", language, target));
  }
  port.language = language;
  port.where = target.substr(0, colon);
  port.name = target.substr(std::min(colon + 1, target.size()));
  port.call = choice.call;
  port.type = choice.type;
  port.descending = choice.descending;
  port.runtime = choice.runtime;
  port.classpath = choice.classpath;
  for (const std::string& flags : choice.cflags) {
    std::ranges::copy(languages::words_of(flags), std::back_inserter(port.cflags));
  }
  port.ranges = choice.ranges;
  port.numbers = choice.numbers;
  port.timeout_seconds = choice.timeout;
  return port;
}

}  // namespace

void take_source_file(port_choice& choice) {
  if (choice.command.empty()) return;
  const std::string& target = choice.command[0];
  const std::string file = target.substr(0, end_of_where(target));
  const languages::language* known = languages::of_file(file);
  // An adapter may be a script, but one that is run so must say how.
  if (known == nullptr || (file == target && is_adapter_script(file))) return;
  if (choice.command.size() > 1) {
    throw std::invalid_argument(
        fmt::format("name one port, not '{}' and '{}'; or put -- before a "
                    "command to run",
                    target, choice.command[1]));
  }
  if (known->make_host == nullptr) {
    throw std::invalid_argument(fmt::format(
        "a port in {0} is checked through an adapter: see `timsort adapter {0}`", known->name));
  }
  std::string& named = choice.targets[std::string(known->name)];
  if (!named.empty()) return;  // Two ports, which `bind` refuses.
  named = target;
  choice.command.clear();
}

oracle::bound_port bind(const port_choice& choice) {
  require_one_port(choice);
  if (!choice.command.empty()) {
    return {{{{choice.command,
               "a bare argument is taken for an adapter to run (see `timsort check --help`)"}}}};
  }
  if (choice.dialect.empty()) return languages::bind(request_of(choice));
  dialect_named(choice.dialect);
  const os::launch own{{os::own_path(), "serve", choice.dialect}, "put timsort on the PATH"};
  return {{{own}}};
}

std::string port_arguments(const port_choice& choice) {
  std::vector<std::string> words;
  const auto add = [&](const std::string& option, const std::string& value) {
    if (value.empty()) return;
    // A value that starts with a dash would be taken for an option, if it stood apart.
    words.push_back(option + (value.starts_with('-') ? '=' : ' ') + os::shell_word(value));
  };
  for (const auto& [language, target] : choice.targets) add("--" + language, target);
  add("--dialect", choice.dialect);
  add("--call", choice.call);
  add("--type", choice.type);
  add("--runtime", choice.runtime);
  add("--classpath", choice.classpath);
  for (const std::string& flags : choice.cflags) add("--cflags", flags);
  if (choice.timeout != oracle::default_timeout_seconds) {
    add("--timeout", fmt::format("{:g}", choice.timeout));
  }
  if (choice.ranges) words.emplace_back("--ranges");
  if (choice.descending) words.emplace_back("--descending");
  if (choice.numbers) words.emplace_back("--numbers");
  if (!choice.command.empty()) words.push_back(os::shell_word("--"));
  std::ranges::transform(choice.command, std::back_inserter(words), os::shell_word);
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace timsort::cli
