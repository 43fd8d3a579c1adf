#include "languages/runner.hpp"

#include <fmt/format.h>

#include <array>
#include <nlohmann/json.hpp>

#include "languages/sources.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

// A file with more failures than this is not a sort with a demo.
constexpr std::size_t most_statements_skipped = 100;

// The rest of the last line that starts with the mark.
std::optional<std::string> last_marked(const std::string& output, const std::string& mark) {
  const std::size_t at = output.rfind('\n' + mark);
  if (at == std::string::npos) return std::nullopt;
  const std::size_t start = at + 1 + mark.size();
  return output.substr(start, output.find('\n', start) - start);
}

[[noreturn]] void refuse_to_load(const finder::request& port, const tool_result& result,
                                 const std::string& how_it_ended) {
  // What comes before the runner's mark is the port's own printing.
  constexpr std::string_view mark = "@failed\n";
  const std::size_t at = result.errors.rfind(mark);
  std::vector<std::string> lines =
      split(result.errors.substr(at == std::string::npos ? 0 : at + mark.size()), '\n');
  std::erase_if(lines, [](const std::string& line) {
    return line.find("node:internal") != std::string::npos || line.starts_with("Node.js v");
  });
  throw finder::build_error(fmt::format("cannot load {}{}{}", port.where,
                                        at == std::string::npos ? ": it " + how_it_ended : "",
                                        quoted_lines(lines)));
}

}  // namespace

std::string runner_flags(const finder::call& how) {
  constexpr std::array kinds = {"objects", "ranks", "places", "numbers"};
  return fmt::format("{}{}{}", kinds[static_cast<std::size_t>(how.elements)],
                     how.passes_order ? "" : ",comparable", how.ranges ? ",ranges" : "");
}

loaded_port load_whole(const finder::request& port, double seconds,
                       const std::function<os::launch(const std::string&)>& survey_without) {
  loaded_port loaded;
  while (true) {
    const tool_result result = run_tool(survey_without(loaded.skipped_ids), seconds, "\n@at ");
    if (const auto listed = last_marked(result.output, "@survey ")) {
      loaded.seen.functions = finder::read_functions(*listed);
      return loaded;
    }
    const std::string how_it_ended = result.timed_out
                                         ? fmt::format("did not end in {:g} s (--timeout)", seconds)
                                         : result.ending;
    const auto at =
        nlohmann::json::parse(last_marked(result.output, "@at ").value_or(""), nullptr, false);
    if (!at.is_object() || loaded.seen.skipped.size() == most_statements_skipped) {
      refuse_to_load(port, result, how_it_ended);
    }
    const std::string reason = last_marked(result.output, "@failed ").value_or(how_it_ended);
    loaded.seen.skipped.push_back(
        {{port.where, at.at("line"), oracle::printable(reason, 300)}, at.at("defines")});
    loaded.skipped_ids += at.at("id").get<std::string>() + ',';
  }
}

finder::survey script_host::look() {
  // Where a function is named, a statement gets the time that any adapter has to start.
  constexpr double timeouts_to_start = 4;
  const double seconds = port_.timeout_seconds * (port_.name.empty() ? 1 : timeouts_to_start);
  const loaded_port loaded =
      load_whole(port_, seconds, [&](const std::string& skipped) { return runner({}, skipped); });
  skipped_ids_ = loaded.skipped_ids;
  return loaded.seen;
}

oracle::binding script_host::prepare(const finder::call& how) {
  return {runner(how, skipped_ids_)};
}

std::optional<oracle::binding> script_host::builtin() {
  if (!port_.is_builtin() || !port_.call.empty()) return std::nullopt;
  if (port_.ranges) {
    throw std::invalid_argument(
        fmt::format("--ranges does not apply: {}'s own sort takes no range", port_.language));
  }
  const finder::call on_numbers{own_sort(), finder::element_kind::numbers};
  return oracle::binding{port_.numbers ? runner(on_numbers, "") : start("builtin"), own_sort()};
}

os::launch script_host::start(std::string_view script) const {
  std::string& path = script_paths_[script];
  if (path.empty()) {
    const adapter_source& source =
        adapter_file(port_.language, std::string(script).append(suffix_));
    path = folder_.write(source.file_name, source.text);
  }
  os::launch plan = run_script(script, path);
  plan.folders = {folder_.owner};
  return plan;
}

// With no expression, the runner surveys.
os::launch script_host::runner(const finder::call& how, const std::string& skipped) const {
  os::launch plan = start("host");
  plan.command.insert(plan.command.end(),
                      {fmt::format("{},{},{}", runner_flags(how), mode_, how.type),
                       port_.is_builtin() ? "" : port_.where, port_.name, skipped, how.expression});
  return plan;
}

}  // namespace timsort::languages
