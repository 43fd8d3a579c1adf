// Each dialect makes the calls that its real ports were recorded making.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <array>
#include <fstream>
#include <map>
#include <string>

#include "support/recordings.hpp"
#include "support/watched_sort.hpp"

namespace {

void expect_recording(const timsort::dialect& dialect, const std::string& recording) {
  support::expect_recorded_calls(recording, [&](const support::keys& input, bool overflows) {
    support::watched_sort run;
    run.sort(input, dialect);
    EXPECT_EQ(run.fault(dialect), "");
    EXPECT_EQ(run.status, overflows ? TIMSORT_STACK_OVERFLOW : TIMSORT_OK);
    return run.calls;
  });
}

TEST(Recordings, EveryDialectMatchesOnAll63Inputs) {
  const std::map<std::string, std::string> recording_of = {
      {"cpython-2002", "cpython-2002"},
      {"cpython-2.3", "cpython-2.7.9"},
      {"cpython-2.7", "cpython-2.7.18"},
      {"cpython-3.11", "cpython-3.11.7"},
      {"cpython-3.13", "cpython-3.13.0"},
      {"cpython-3.15", "cpython-3.15.0rc1"},
      {"pypy", "cpython-3.11.7"},
      {"openjdk-7", "openjdk-7u6"},
      {"openjdk-8", "openjdk-8u412"},
      {"openjdk-17", "openjdk-17"},
      {"npm-timsort", "openjdk-17"},
      {"v8-11", "cpython-2.7.18"},
      {"v8-14", "v8-14.6"},
      {"v8-15", "v8-15.6"},
      {"cpp-timsort", "cpp-timsort-3.0.0"},
      {"cpp-timsort-old", "cpp-timsort-2.0.0"}};
  ASSERT_EQ(recording_of.size(), timsort::dialects().size());
  for (const auto& [name, recording] : recording_of) {
    SCOPED_TRACE(name);
    expect_recording(timsort::dialect_named(name), recording);
  }
}

std::string capacity_text(const timsort_capacity_table& table) {
  if (table.below[0] != 0) return fmt::format("{}", fmt::join(table.slots, "/"));
  return table.slots[3] == TIMSORT_MAX_RUNS ? "grows" : std::to_string(table.slots[3]);
}

TEST(Recordings, TheSpecificationHasTheSameDialects) {
  std::ifstream file(TIMSORT_SOURCE_DIR "/spec/dialects.md");
  const std::string page(std::istreambuf_iterator<char>(file), {});
  for (const auto& [name, ports, d] : timsort::dialects()) {
    const std::string row = fmt::format(
        "| `{}` | {} | {} | {} | {} | {} | {} | {} first | {} | {} |", name, d.cutoff, d.tiny,
        std::array{"fixed", "varying"}[d.minrun], std::array{"strict", "ties"}[d.runs],
        std::array{"three", "four", "power"}[d.rule],
        std::array{"fixed", "adaptive", "sticky"}[d.gallop],
        std::array{"element", "key"}[d.left_search],
        std::array{"tolerate", "reject"}[d.inconsistency], capacity_text(d.capacity));
    EXPECT_NE(page.find(row), std::string::npos) << row;
  }
}

}  // namespace
