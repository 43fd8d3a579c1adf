#include "oracle/cases/glob.hpp"

#include <fnmatch.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

namespace timsort::oracle {
namespace {

// Every way to string together up to `most` of the pieces.
std::vector<std::string> strings_of(const std::vector<std::string>& pieces, std::size_t most) {
  std::vector<std::string> all = {""};
  for (std::size_t length = 0, from = 0; length < most; length++) {
    for (const std::size_t end = all.size(); from < end; from++) {
      for (const std::string& piece : pieces) all.push_back(all[from] + piece);
    }
  }
  return all;
}

TEST(Glob, MatchesAsTheSystemsDoes) {
  const std::vector<std::string> texts = strings_of({"a", "c", "7", "/", "-"}, 3);
  for (const std::string& glob : strings_of(
           {"a", "/", "*", "?", "[a-c]", "[!a/]", "[]7-]", "[[:digit:]c]", "\\a", "\\*"}, 3)) {
    for (const std::string& text : texts) {
      ASSERT_EQ(matches_glob(glob, text), fnmatch(glob.c_str(), text.c_str(), 0) == 0)
          << glob << " on " << text;
    }
  }
}

TEST(Glob, ASetThatIsNotClosedIsText) {
  EXPECT_TRUE(matches_glob("[a*", "[abc"));
  EXPECT_FALSE(matches_glob("[a*", "a"));
  EXPECT_FALSE(matches_glob("[", "a"));
}

}  // namespace
}  // namespace timsort::oracle
