// Key files and run lists, as people save them.
#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "cli/files/input.hpp"
#include "cli/files/key_file.hpp"
#include "cli/files/run_file.hpp"

namespace timsort::cli {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;
using text_pairs = std::vector<std::pair<std::string, std::string>>;

// The keys, with a bar after each.
std::string keys_in(const std::string& bytes) {
  const key_list keys(bytes);
  std::string all;
  for (const handle index : indices(keys.size())) all.append(keys.text(index)).append("|");
  return all;
}

std::string widened(std::u16string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (std::size_t k = 0; k < width; ++k) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - k : k));
    }
  }
  return bytes;
}

TEST(KeyFile, ReadsEveryOrdinaryForm) {
  const std::string forms[] = {
      "3\n-1\n2.5\n",
      "3 -1\t2.5",
      "3,-1,2.5\n",
      "3, -1,\n2.5,\n",
      "3;-1;2.5",
      "[3,-1,2.5]",
      "\n [\n  3,\n  -1,\n  2.5\n]\n",
      R"(["3", "-1", "2.5"])",
      "key\n3\n-1\n2.5",
      "\"Größe in cm2\"\n\"3\"\n\"-1\"\n\"2.5\"\n",
      "Gr\366\337e\n3\n-1\n2.5",
      "# 3 keys\nsep=;\nkey;;\n3;;\n;;\n-1;;\n2.5;;\n",
      "\n\n3\n\n  \n-1\n2.5\n\n",
      "key\r\n3\r\n-1\r\n2.5\r\n",
      "3\r-1\r2.5\r",
      "\uFEFF3\n-1\n2.5",
      "3\u00A0\n\u22121\n\u00A02.5",
  };
  for (const std::string& form : forms) EXPECT_EQ(keys_in(form), "3|-1|2.5|") << form;
}

TEST(KeyFile, ReadsUtf16AndUtf32) {
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(keys_in(widened(u"\uFEFFclé\r\n3\r\n\u22121\r\n", 2, big_endian)), "3|-1|");
    EXPECT_EQ(keys_in(widened(u"3\n-1", 2, big_endian)), "3|-1|");
    EXPECT_EQ(keys_in(widened(u"\uFEFF[3, -1]", 4, big_endian)), "3|-1|");
  }
}

TEST(KeyFile, TakesACommaOrASpaceAsASeparatorOnceItIsClear) {
  const text_pairs cases{
      {"", ""},
      {"[]", ""},
      {"[1,234]", "1|234|"},
      {"1, 234", "1|234|"},
      {"3,1,2\n1,234", "3|1|2|1|234|"},
      {"300,100,200", "300|100|200|"},
      {"1.5,2.5", "1.5|2.5|"},
      {"5 100", "5|100|"},
      {"100 200\n300", "100|200|300|"},
      {"1 234\n5 6", "1|234|5|6|"},
  };
  for (const auto& [text, keys] : cases) EXPECT_EQ(keys_in(text), keys) << text;
}

TEST(KeyFile, NamesTheLineAndTheCauseOfAFault) {
  const text_pairs cases{
      {"1\n2\nNaN\n", "line 3: 'NaN' is not a number: NaN"},
      {"nan\n1\n", "line 1: 'nan' is not a number: NaN"},
      {"[1,\r\n-nan]", "line 2: '-nan'"},
      {"N/A\n1\n", "line 1: 'N/A'"},
      {"1\n\ntwo\n", "line 3: 'two' is not a number"},
      {"one 2 3", "line 1: 'one'"},
      {"12abc\n3", "line 1: '12abc'"},
      {"0x10\n3", "line 1: '0x10'"},
      {"$5\n3", "line 1: '$5'"},
      {"1\n1e\n", "line 2: '1e'"},
      {"1\n--2\n", "line 2: '--2'"},
      {"1\n1.2.3\n", "line 2: '1.2.3'"},
      {"1\n\x1B[2J\n", "line 2: '\\x1B[2J'"},
      {"word\n", "no number follows"},
      {"7\n1,234\n", "line 2: the comma in '1,234' is ambiguous"},
      {"3,14\n2,71\n", "line 1: the comma in '3,14' is ambiguous"},
      {"-0,5;2,5", "ambiguous"},
      {"1,234,567.5\n2", "ambiguous"},
      {"1,000,000", "ambiguous"},
      {"12,34,567\n2", "ambiguous"},
      {"1.234,5\n2", "ambiguous"},
      {"1,5E-07\n2", "ambiguous"},
      {"1,2,\"3,000\"", "the comma in '3,000' is ambiguous"},
      {"12\n1 234 567\n", "line 2: the space in '1 234 567' is ambiguous"},
      {"1\n2,,3", "line 2: a number is missing"},
      {"id,value\n1,5.5\n", "line 2: this is a table"},
      {"[1,\n2", "line 2: the array has no closing"},
      {"[1]\n[2]", "line 2: '[2]' follows the end"},
      {"[1, null]", "'null' is not a number"},
      {"{\"keys\": [1]}", "JSON object"},
      {"12\n3\0"s, "line 2: there is a zero byte"},
      {"\377\3761", "middle of a character"},
  };
  for (const auto& entry : cases) {
    EXPECT_THAT([&] { keys_in(entry.first); }, ThrowsMessage<input_error>(HasSubstr(entry.second)))
        << entry.first;
  }
}

TEST(KeyFile, ComparesExactly) {
  // Each line is above the one before, and the numbers on it are equal.
  const std::vector<std::vector<std::string>> rising{
      {"-inf", "-Infinity"},
      {"-2e500"},
      {"-9e499"},
      {"-9223372036854775808"},
      {"-9223372036854775807"},
      {"-1.5", "-15e-1"},
      {"-1e-999"},
      {"0", "-0", "0.00", "+0e9", ".0"},
      {"9e-501"},
      {"1e-500"},
      {"0.05", "5E-2", ".050"},
      {"0.1"},
      {"0.10000000000000000001"},
      {"1", "1.", "001", "10e-1"},
      {"10.5", "1.05e+1", "105e-1"},
      {"9007199254740992", "9007199254740992.0"},
      {"9007199254740992.5"},
      {"9007199254740993"},
      {"9223372036854775807"},
      {"18446744073709551614"},
      {"18446744073709551615"},
      {"9e398"},
      {"1e399"},
      {"1e400"},
      {"inf"},
  };
  std::string text;
  std::vector<std::size_t> level;
  for (std::size_t k = 0; k < rising.size(); ++k) {
    for (const std::string& word : rising[k]) text += word + "\n";
    level.insert(level.end(), rising[k].size(), k);
  }
  const key_list keys(text);
  for (const handle x : indices(keys.size())) {
    for (const handle y : indices(keys.size())) {
      EXPECT_EQ(keys.compare(x, y) <=> 0, level.begin()[x] <=> level.begin()[y])
          << keys.text(x) << " against " << keys.text(y);
    }
  }
}

TEST(RunFile, ReadsListsCasesAndReports) {
  for (const char* form : {"runs\r\n40\r\n17\r\n1\r\n", "40,17,1", "[40, 17, 1]",
                           R"({"format": 1, "runs": [40, 17, 1]})",
                           R"({"format": 1, "witness": {"length": 58, "runs": [40, 17, 1]}})"}) {
    EXPECT_EQ(parse_runs(form).runs, (audit::run_list{40, 17, 1})) << form;
  }
}

TEST(RunFile, NamesTheCauseOfAFault) {
  const text_pairs cases{
      {"", "no run lengths"},
      {"5\n0\n", "line 2: a run length must be a whole number above 0"},
      {"5\n-3\n", "line 2"},
      {"5 2.5", "'2.5'"},
      {"5\n99999999999999999999", "line 2: a run length must be at most 2^63"},
      {"9223372036854775808 1", "run 2 takes the total length above 2^63"},
      {R"({"runs": [5, 0]})", "run 2 is empty"},
      {R"({"runs": [5, -1]})", "run 2 must be a whole number"},
      {R"({"runs": 5})", "no array"},
      {R"({"witness": null})", "no array"},
      {R"({"format": 2, "runs": [5]})", "format"},
      {"{\"runs\":\n[5,", "line 2"},
  };
  for (const auto& entry : cases) {
    EXPECT_THAT([&] { parse_runs(entry.first); },
                ThrowsMessage<input_error>(HasSubstr(entry.second)))
        << entry.first;
  }
}

}  // namespace
}  // namespace timsort::cli
