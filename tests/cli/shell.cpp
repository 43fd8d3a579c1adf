#include "shell.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace timsort::cli {

void shell_test::SetUp() {
  std::string name = testing::TempDir() + "timsort-cli-XXXXXX";
  ASSERT_NE(mkdtemp(name.data()), nullptr);
  folder_ = name;
}

void shell_test::TearDown() { std::filesystem::remove_all(folder_); }

shell_result shell_test::run(const std::string& script) const {
  const std::string whole =
      "program=$1; timsort() { \"$program\" \"$@\"; }; cd \"$2\" || exit 99\n"
      "exec </dev/null >.out 2>.err\n" +
      script;
  const pid_t child = fork();
  if (child == 0) {
    execl("/bin/sh", "sh", "-c", whole.c_str(), "sh", TIMSORT_PROGRAM, folder_.c_str(), nullptr);
    _exit(127);
  }
  int status = 0;
  rusage usage{};
  EXPECT_EQ(wait4(child, &status, 0, &usage), child);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents(".out"), contents(".err"),
          usage.ru_maxrss};
}

std::string shell_test::contents(const std::filesystem::path& file) const {
  std::ostringstream text;
  text << std::ifstream(folder_ / file).rdbuf();
  return text.str();
}

}  // namespace timsort::cli
