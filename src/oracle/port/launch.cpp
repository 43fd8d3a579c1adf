#include "oracle/port/launch.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace timsort::oracle {
namespace {

// WHERE, NAME and perhaps "ranges": what every built-in adapter takes.
std::vector<std::string> adapter_arguments(const hosted_port& hosted) {
  if (hosted.target == "builtin") {
    if (!hosted.ranges) return {};
    if (hosted.language == "java") return {"java.util.Arrays", "sort", "ranges"};
    throw std::invalid_argument(
        fmt::format("--ranges does not apply: {}'s own sort takes no range", hosted.language));
  }
  const std::size_t colon = hosted.target.rfind(':');
  if (colon == std::string::npos || colon == 0 || colon + 1 == hosted.target.size()) {
    const char* form = hosted.language == "python" ? "FILE_OR_MODULE:FUNCTION"
                       : hosted.language == "node" ? "FILE_OR_PACKAGE:EXPORT"
                                                   : "CLASS:METHOD";
    throw std::invalid_argument(
        fmt::format("--{} takes {} or builtin, not '{}'", hosted.language, form, hosted.target));
  }
  std::vector<std::string> arguments = {hosted.target.substr(0, colon),
                                        hosted.target.substr(colon + 1)};
  if (hosted.ranges) arguments.emplace_back("ranges");
  return arguments;
}

}  // namespace

launch launch_of(const hosted_port& hosted) {
  const adapter_source& source = adapter_for(hosted.language);
  const std::string file_name(source.file_name);
  launch plan;
  if (hosted.language == "python") {
    // No .pyc files are left beside the port, and its last words are not held in a buffer.
    plan.command = {"python3", "-B", "-u", file_name};
    plan.script = &source;
  } else if (hosted.language == "node") {
    // Unlike a file elsewhere, code given with -e imports packages from the current folder.
    plan.command = {"node", "-e", std::string(source.text), file_name};
  } else {
    // A quick start, few threads, and the same error messages before and after compilation.
    plan.command = {"java",
                    "-XX:+IgnoreUnrecognizedVMOptions",
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-XX:-UsePerfData",
                    "-XX:-OmitStackTraceInFastThrow"};
    if (!hosted.classpath.empty()) {
      plan.command.insert(plan.command.end(), {"-cp", hosted.classpath});
    }
    plan.command.push_back(file_name);
    plan.script = &source;
  }
  plan.if_missing = fmt::format("install {}, or give its path with --runtime",
                                hosted.language == "java" ? "a JDK" : plan.command[0]);
  if (!hosted.runtime.empty()) {
    plan.command[0] = hosted.runtime;
    plan.if_missing = "check the value of --runtime";
  }
  for (std::string& argument : adapter_arguments(hosted)) {
    plan.command.push_back(std::move(argument));
  }
  return plan;
}

}  // namespace timsort::oracle
