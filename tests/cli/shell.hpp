// Runs the program as a user would: from a shell, in a folder of its own.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>

namespace timsort::cli {

struct shell_result {
  int status = 0;
  std::string out;
  std::string err;
  long peak_memory = 0;  // of the largest process, in the unit of ru_maxrss
};

class shell_test : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  // In the script, `timsort` is the program under test.
  shell_result run(const std::string& script) const;

  std::string contents(const std::filesystem::path& file) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace timsort::cli
