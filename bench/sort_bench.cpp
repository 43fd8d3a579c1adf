// Times timsort::sort beside std::stable_sort and Boost's stable sorts, and prints the ratios.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <boost/sort/flat_stable_sort/flat_stable_sort.hpp>
#include <boost/sort/spinsort/spinsort.hpp>
#include <cmath>
#include <cstdio>
#include <map>
#include <string>
#include <timsort/timsort.hpp>
#include <vector>

#include "inputs.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

const std::array<std::string, 3> rivals = {"timsort", "spinsort", "flat_stable_sort"};
const std::string baseline = "std::stable_sort";

// Otherwise whichever sort asks for fresh memory pays for the page faults.
void keep_the_heap_warm() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
}

template <class T>
void add_sorts(const std::string& name, const std::vector<T>& input) {
  const auto add = [&](const std::string& sort_name, auto sort) {
    benchmark::RegisterBenchmark((name + "/" + sort_name).c_str(), [&input, sort](auto& state) {
      std::vector<T> values;
      for ([[maybe_unused]] auto _ : state) {
        state.PauseTiming();
        values = std::vector<T>(input);
        state.ResumeTiming();
        sort(values.begin(), values.end());
      }
      if (!std::ranges::is_sorted(values)) state.SkipWithError("the result is not sorted");
    })->Unit(benchmark::kMillisecond);
  };
  add(baseline, [](auto first, auto last) { std::stable_sort(first, last); });
  add(rivals[0], [](auto first, auto last) { timsort::sort(first, last); });
  add(rivals[1], [](auto first, auto last) { boost::sort::spinsort(first, last); });
  add(rivals[2], [](auto first, auto last) { boost::sort::flat_stable_sort(first, last); });
}

// Prints the median CPU time of each, and keeps it.
class median_reporter : public benchmark::ConsoleReporter {
 public:
  median_reporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.repetitions > 1 && run.aggregate_name != "median" && !run.error_occurred) continue;
      if (!run.error_occurred) medians_[run.run_name.function_name] = run.GetAdjustedCPUTime();
      ConsoleReporter::ReportRuns({run});
    }
  }

  // The geometric mean, over the inputs, of each sort's time over the baseline's.
  void print_ratios(const std::string& title, const std::vector<std::string>& inputs,
                    const char* target = "") const {
    std::printf("%-34s", title.c_str());
    for (const std::string& sort : rivals) {
      double product = 1;
      for (const std::string& input : inputs) product *= time(input, sort) / time(input, baseline);
      std::printf("%18.3f", std::pow(product, 1.0 / static_cast<double>(inputs.size())));
    }
    std::printf("%10s\n", target);
  }

 private:
  double time(const std::string& input, const std::string& sort) const {
    const auto found = medians_.find(input + "/" + sort);
    return found == medians_.end() ? NAN : found->second;
  }

  std::map<std::string, double> medians_;
};

}  // namespace

int main(int argc, char** argv) {
  keep_the_heap_warm();
  std::string defaults[] = {"--benchmark_repetitions=9", "--benchmark_min_time=0.05",
                            "--benchmark_enable_random_interleaving=true"};
  std::vector<char*> arguments = {argv[0]};
  for (std::string& flag : defaults) arguments.push_back(flag.data());
  arguments.insert(arguments.end(), argv + 1, argv + argc);
  int count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) return 2;

  const auto patterns = bench::patterns(1 << 20);
  const auto strings = bench::random_strings(1 << 18);
  std::vector<std::string> names;
  for (const auto& [name, input] : patterns) add_sorts(names.emplace_back(name), input);
  add_sorts("strings", strings);

  median_reporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);

  std::printf("\n%-34s", ("Time over " + baseline + "'s").c_str());
  for (const std::string& sort : rivals) std::printf("%18s", sort.c_str());
  std::printf("%10s\n", "target");
  for (const std::string& name : names) {
    reporter.print_ratios("2^20 int64, " + name, {name}, name == "random" ? "1.0" : "");
  }
  reporter.print_ratios("2^20 int64, geometric mean", names, "0.15");
  reporter.print_ratios("2^18 random strings", {"strings"}, "1.1");
}
