#include "cli/trace/command.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "cli/files/output.hpp"
#include "cli/trace/picture.hpp"
#include "cli/trace/traced_sort.hpp"
#include "cli/wording.hpp"

namespace timsort::cli {
namespace {

using json = nlohmann::ordered_json;

// Prints each call as it is made, and keeps none. Returns whether the stack overflowed.
bool print_calls(const key_list& keys, const dialect& rules) {
  std::vector<handle> order = indices(keys.size());
  const auto compare = [&](handle x, handle y) {
    fmt::print("{} {}\n", x, y);
    return keys.compare(x, y);
  };
  const timsort_status status = sort_handles(order, compare, {rules});
  require_finished(status);
  return status == TIMSORT_STACK_OVERFLOW;
}

void print_event(std::string_view kind, std::size_t start, std::size_t length,
                 std::string_view detail, std::uint64_t comparisons) {
  fmt::print("{:<9} {:<20} {:<26} {}\n", kind, fmt::format("[{}, {})", start, start + length),
             detail, counted(comparisons, "comparison"));
}

void print_merges(const std::vector<merge_event>& merges) {
  for (const merge_event& merge : merges) {
    print_event("  merge", merge.start, merge.left + merge.right,
                fmt::format("{} + {}", merge.left, merge.right), merge.comparisons);
  }
}

void print_text(const traced_sort& sort) {
  for (std::size_t k = 0; k < sort.steps.size(); ++k) {
    const auto& [run, merges, depth, stack, broken] = sort.steps[k];
    std::string detail = fmt::format("{} found", run.natural);
    if (run.natural < run.length) detail += fmt::format(", {} inserted", run.length - run.natural);
    print_event(fmt::format("run {}", k + 1), run.start, run.length, detail, run.comparisons);
    print_merges(merges);
    if (sort.overflow && k + 1 == sort.steps.size()) {
      fmt::print("  overflow: the stack is full (R14)\n");
      break;
    }
    fmt::print("  stack   {}\n", spaced(stack));
    for (const std::size_t place : broken) {
      fmt::print("  broken  {} (R9)\n", broken_invariant(stack, place));
    }
  }
  if (!sort.final_merges.empty()) {
    fmt::print("final collapse\n");
    print_merges(sort.final_merges);
    fmt::print("  stack   {}\n", sort.length);
  }
  fmt::print("merge cost {} (proved bound {}); comparisons {} (proved bound {})\n",
             with_commas(sort.merge_cost), with_commas(sort.merge_cost_bound),
             with_commas(sort.comparisons), with_commas(sort.comparisons_bound));
  fmt::print("{}\n", summary(sort));
}

json merges_json(const std::vector<merge_event>& merges) {
  json all = json::array();
  for (const merge_event& merge : merges) {
    all.push_back({{"start", merge.start},
                   {"left", merge.left},
                   {"right", merge.right},
                   {"comparisons", merge.comparisons}});
  }
  return all;
}

json step_json(const step& next) {
  const auto& [start, length, natural, comparisons] = next.run;
  return {
      {"run",
       {{"start", start}, {"length", length}, {"natural", natural}, {"comparisons", comparisons}}},
      {"merges", merges_json(next.merges)},
      {"depth", next.depth},
      {"stack", next.stack},
      {"broken", next.broken}};
}

// The steps are written one at a time, since as JSON values they take many times their own room.
void print_json(const traced_sort& sort) {
  const json head{{"format", 1},
                  {"dialect", sort.dialect},
                  {"length", sort.length},
                  {"comparisons", sort.comparisons},
                  {"comparisons_bound", sort.comparisons_bound},
                  {"merge_cost", sort.merge_cost},
                  {"merge_cost_bound", sort.merge_cost_bound},
                  {"depth", sort.depth},
                  {"overflow", sort.overflow},
                  {"final_merges", merges_json(sort.final_merges)}};
  std::string opening = head.dump();
  opening.pop_back();
  fmt::print("{},\"steps\":[", opening);
  for (std::size_t k = 0; k < sort.steps.size(); ++k) {
    fmt::print("{}{}", k == 0 ? "" : ",", step_json(sort.steps[k]).dump());
  }
  fmt::print("]}}\n");
}

}  // namespace

exit_status run_trace(const trace_request& request) {
  const dialect& rules = dialect_named(request.dialect);
  const bool only_picture = request.svg == "-";
  if (only_picture && (request.calls || request.json)) {
    throw std::invalid_argument("--svg - takes standard output, which --calls and --json need too");
  }
  if (request.svg) {
    require_different_files(request.file, *request.svg);
    require_replaceable(*request.svg, output_kind::picture);
  }
  const key_list keys = read_key_file(request.file, request.column);

  bool overflow = false;
  if (request.svg || !request.calls) {
    const traced_sort sort = trace_sort(keys, request.dialect);
    overflow = sort.overflow;
    if (request.svg) {
      write_file(*request.svg, [&](std::FILE* out) { fmt::print(out, "{}", draw(sort)); });
    }
    if (!request.calls && !only_picture) request.json ? print_json(sort) : print_text(sort);
  }
  if (request.calls) overflow = print_calls(keys, rules);

  if (!overflow) return exit_status::ok;
  fmt::print(stderr, "timsort: {}\n", overflow_message(request.dialect, keys.size()));
  return exit_status::fault;
}

}  // namespace timsort::cli
