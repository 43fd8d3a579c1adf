#include "languages/host.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "languages/tool.hpp"

namespace timsort::languages {

bool port_call::passes_comparator() const {
  return uses_name(expression, "cmp") || uses_name(expression, "less") ||
         uses_name(expression, "key");
}

launch runtime_launch(const hosted_port& port, const std::string& usual, std::string_view product) {
  if (!port.runtime.empty()) return {{port.runtime}, nullptr, "check the value of --runtime"};
  return {{usual}, nullptr, fmt::format("install {}, or give its path with --runtime", product)};
}

std::string host_flags(const port_call& call) {
  return fmt::format("{}{}{}", call.passes_comparator() ? "opaque" : "comparable",
                     call.numbers ? ",numbers" : "", call.ranges ? ",ranges" : "");
}

std::vector<callable> run_survey(const hosted_port& port, const launch& plan, double seconds) {
  const tool_result result = run_tool(plan, seconds);
  if (result.output.find("@survey done") != std::string::npos) return read_survey(result.output);

  // What comes before the host's mark is the port's own printing.
  constexpr std::string_view mark = "@survey failed\n";
  const std::size_t at = result.errors.rfind(mark);
  std::vector<std::string> lines =
      split(result.errors.substr(at == std::string::npos ? 0 : at + mark.size()), '\n');
  std::erase_if(lines, [](const std::string& line) {
    return line.find("node:internal") != std::string::npos || line.starts_with("Node.js v");
  });
  const std::string cause =
      result.timed_out ? fmt::format(": it did not end in {:g} s; raise --timeout", seconds)
      : at == std::string::npos ? fmt::format(": '{}' {}", plan.command[0], result.ending)
                                : "";
  throw build_error(fmt::format("cannot load {}{}{}", port.where, cause, quoted_lines(lines)));
}

}  // namespace timsort::languages
