// Holds a sort to a file of tests/recordings.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "support/sha256.hpp"
#include "support/shapes.hpp"

namespace support {

inline std::vector<nlohmann::json> read_recording(const std::string& name) {
  std::ifstream file(TIMSORT_SOURCE_DIR "/tests/recordings/" + name + ".jsonl");
  std::vector<nlohmann::json> records;
  for (std::string line; std::getline(file, line);) records.push_back(nlohmann::json::parse(line));
  return records;
}

std::string hash_of_calls(const auto& calls) {
  std::string text;
  for (const auto& [x, y] : calls) text += fmt::format("{} {}\n", x, y);
  return fmt::format("{:02x}", fmt::join(sha256(text), ""));
}

// `calls_of` sorts the keys, and returns its calls as pairs of places. It is also told whether the
// recorded port's stack overflowed.
void expect_recorded_calls(const std::string& recording, const auto& calls_of) {
  static const std::vector<nlohmann::json> inputs = read_recording("inputs");
  const std::vector<nlohmann::json> records = read_recording(recording);
  ASSERT_EQ(inputs.size(), 63U);
  ASSERT_EQ(records.size(), 63U);
  for (std::size_t k = 0; k < inputs.size(); ++k) {
    SCOPED_TRACE(inputs[k]["id"].get<std::string>());
    const auto calls = calls_of(inputs[k]["keys"].get<keys>(), records[k].contains("error"));
    EXPECT_EQ(calls.size(), records[k]["comparisons"].get<std::size_t>());
    EXPECT_EQ(hash_of_calls(calls), records[k]["sha256"].get<std::string>());
  }
}

}  // namespace support
