// Key files and run lists, as people save them.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

#include "cli/files/input.hpp"
#include "cli/files/key_file.hpp"
#include "cli/files/saved_case.hpp"

namespace timsort::cli {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;
using text_pairs = std::vector<std::pair<std::string, std::string>>;

// The keys, with a bar after each.
std::string keys_in(const std::string& bytes, const column_choice& column = {}) {
  const key_list keys(bytes, column);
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

TEST(KeyFile, ReadsWhatIsPastedFromCodeOrAReport) {
  const std::string forms[] = {
      "a = [3, 1, 2]",
      "keys=[3,\n1,\n2]",
      "keys = 3, 1, 2",
      "Failing input:\n3 1 2",
      "(3, 1, 2,)",
      "int[] a = {3, 1, 2};",
      "static const int a[3] = {\n\t3, /* 7 */\n\t1, // 8\n\t2,\n};",
      "std::array<long, 3> a{3L, 1ULL, 2u};",
      "int main() { int a[] = {3, 1, 2}; sort(a, 3); return 0; }",
      "new double[] {3d, 1f, 2F}",
      "Arrays.asList(3L, 1L, 2L)",
      "let a: [i32; 3] = [3_i32, 1i32, 2];",
      "let mut v = vec![3, 1, 2];",
      "a := [3]int{3, 1, 2}",
      "const a = [3n, 1n, 2n];",
      "(3) [3, 1, 2]",
      ">>> a\narray([3, 1, 2], dtype=int32)",
      "[np.int64(3), np.int64(1), np.int64(2)]",
      "[3 1 2]",
      "[3; 1; 2]",
      "x <- c(3, 1, 2)  # 3 keys",
      "n = 3\na = [3, 1, 2]",
      "It doesn't sort these 3 on Java 8:\n\n```java\n[3, 1, 2]\n```\nat f(Sort.java:777)",
      "```\n3\n1\n2\n```",
      "`[3,1,2]`",
      "With these 3:\n```\n3\n1\n2\n```\nit crashes.",
      "Keys from bug #1234:\n\n3 1 2",
      "3\n#note\n1 # 5\n2",
      "Results of run 7\n\nvalue (ms)\n3\n1\n2",
      "Results (2024), 3 keys\nvalue\n3\n1\n2",
      "| key |\n|:---|\n| 3 |\n| 1 |\n| 2 |",
      R"({"keys": [3, 1, 2]})",
      R"({"format": 1, "kind": "order", "message": "at [4, 5]", "keys": [3, 1, 2]})",
  };
  for (const std::string& form : forms) EXPECT_EQ(keys_in(form), "3|1|2|") << form;
  EXPECT_EQ(keys_in(R"({"format": 1, "runs": [2, 2]})"), "2|3|0|1|");
  EXPECT_EQ(keys_in("[1_000, 5]"), "1_000|5|");
  EXPECT_EQ(keys_in("a = [5]"), "5|");
  EXPECT_EQ(keys_in("int[] a = {};"), "");
}

TEST(KeyFile, ReadsOneColumn) {
  const std::string tables[] = {
      "id value\n1 30\n2 10",
      "   value  id\n0     30   1\n1     10   2",
      "id,value,note\n1,30,\"a, \"\"b\"\"\nc\"\n2,10,\n",
      "link,Value\nhttp://x/#1,30\nO'Neil (2),10",
      "#;value;unit price\n1;30;2,5\n2;10;3",
      "Report 7,,\n,,\n,value,when\n0,30,12:30\n1,10,2024-01-05",
      "first name\tvalue\nAnn Lee\t30\n\t10",
      "| # | value |\n|---|---|\n| 1 | 30 |\n| 2 | 10 |",
      "   value  id\n0  30  1\n1  10  2\n\n[2 rows x 2 columns]",
      "name value\nann 30\nbob 10",
      "want = [10, 30]\nvalue = [30, 10]",
  };
  for (const std::string& table : tables) {
    EXPECT_EQ(keys_in(table, "value"), "30|10|") << table;
    EXPECT_EQ(keys_in(table, "2"), "30|10|") << table;
    EXPECT_THAT([&] { keys_in(table); }, ThrowsMessage<input_error>(HasSubstr("--column")))
        << table;
  }
  EXPECT_EQ(keys_in("id,2023\n1,30\n2,10", "2023"), "30|10|");
  EXPECT_EQ(keys_in("0  30\n1  10\nName: v, dtype: int64", "2"), "30|10|");
  EXPECT_EQ(keys_in("value, \n\"30\", \n10,\n", "value"), "30|10|");
  EXPECT_EQ(keys_in("", "value"), "");
  EXPECT_THAT(key_list("a,b\nx,1\nTotal,1\n", "b").notes, testing::Contains(HasSubstr("last row")));
  EXPECT_EQ(keys_in("1 30\n2 10", "2"), "30|10|");
  EXPECT_EQ(keys_in("ann,30\nbob,10", "2"), "30|10|");
}

TEST(KeyFile, LosesNoRowWhateverItsOtherFieldsHold) {
  const std::string texts[] = {"ok",
                               "all (12 rows)",
                               "[2 rows x 2 columns]",
                               "Name: a dtype: b",
                               "dtype: int64",
                               "#red car",
                               "# of cars",
                               "issue #abc",
                               "// old",
                               "a //b",
                               "/* from",
                               "to */",
                               "```",
                               "~~~sh",
                               "sep=x",
                               "---",
                               "pipe \"5",
                               "5\" pipe",
                               "'tis",
                               "sad :(",
                               "f(x",
                               "[draft"};
  const auto table = [](const std::string& mark, const std::string& x, const std::string& y) {
    return fmt::format("a{0}n{0}z\n{1}{0}3{0}{2}\n{2}{0}1{0}{1}\nlast{0}2{0}{1}\n", mark, x, y);
  };
  for (const char* mark : {",", ";", "\t", " | "}) {
    for (const std::string& x : texts) {
      for (const std::string& y : texts) {
        for (const char* column : {"n", "2"})
          ASSERT_EQ(keys_in(table(mark, x, y), column), "3|1|2|") << table(mark, x, y);
      }
    }
  }
  for (const char* text : {"a n\n#x 3\n//y 1\n/* 2\n", "a,n\n#x y,3\n#x y,1\n#x y,2",
                           "a,n\n\"see\n```\n7\n```\",3\nx,1\ny,2", "a # b,n\nx,3\nx,1\nx,2",
                           "\"a;b\",n\nx,3\nx,1\nx,2", " a | n\n---+--\n   | 3\n x | 1\n x | 2"})
    EXPECT_EQ(keys_in(text, "n"), "3|1|2|") << text;
}

TEST(KeyFile, PassesOverOnlyLinesThatCannotBeRows) {
  for (const char* text :
       {"# seed 42\na,n\nx,3\n# the rest\nx,1\n", "# a n\n5 3 # first\n# seed 42\n6 1\n",
        " a | n\n---+---\n x | 3\n x | 1\n(2 rows)\n\n", "See:\n```csv\na,n\nx,3\nx,1\n```\nThanks",
        "/* two\nlines */\n5,3\n6,1",
        "+---+---+\n| a | n |\n+---+---+\n| x | 3 |\n| x | 1 |\n+---+"})
    EXPECT_EQ(keys_in(text, "2"), "3|1|") << text;
  EXPECT_THAT(key_list("n\n3\n(1 row)").notes, testing::Contains("took '(1 row)' for a footer"));
  EXPECT_THAT([] { keys_in("#red car,3\nbus,1", "2"); },
              ThrowsMessage<input_error>(HasSubstr("line 1: this could be a comment or a row")));
}

TEST(KeyFile, ReadsDigitsGroupedByAnySpace) {
  for (const char* space : {" ", "\u00A0", "\u202F", "\u2009", "\u2007", "\xA0", "\u2019"}) {
    for (const char* start : {"", "x;"}) {
      const std::string table = fmt::format(
          "{1}n\n{1}-1{0}000\n{1}999,5\n{1}1{0}234,5\n{1}1235\n{1}12{0}345{0}678\n", space, start);
      const key_list keys(table, "n");
      ASSERT_EQ(keys.size(), 5U) << table;
      EXPECT_EQ(keys.text(0), fmt::format("-1{}000", space));
      for (handle k = 1; k < 5; ++k) EXPECT_LT(keys.compare(k - 1, k), 0) << table;
    }
  }
  EXPECT_EQ(keys_in("a n\nx 1\u00A0234\ny\u00A02\u00A0345\u202F", "n"), "1\u00A0234|2\u00A0345|");
}

TEST(KeyFile, LearnsAColumnsDecimalMark) {
  const std::string rising[] = {
      "a;b\nx;-0,5\nx;1,234\nx;2\nx;1.000\nx;1.234,5",
      "a;b\nx;1,234\nx;2",
      "a,b\nx,2.5\nx,\"1,234\"\nx,\"1,234.5\"\nx,\"12,34,567\"",
      "a,b\nx,\"1,25\"\nx,\"1,3\"\nx,999\nx,1 000",
      "b\n1,25\n1,3",
  };
  for (const std::string& table : rising) {
    const key_list keys(table, "b");
    ASSERT_GE(keys.size(), 2U);
    for (handle k = 1; k < static_cast<handle>(keys.size()); ++k)
      EXPECT_LT(keys.compare(k - 1, k), 0) << table;
  }
}

TEST(KeyFile, NamesTheCauseOfAFaultInAColumn) {
  const text_pairs cases{
      {"a,c\n1,2", "no column is called 'b'"},
      {"b,b\n1,2", "more than one column"},
      {"1,2\n3,4", "there is no header"},
      {"a,b,c\nx,,y\nx,1,y", "line 2: column 2 is empty"},
      {"a,b\nx,1\n#y z,\n", "line 3: column 2 is empty"},
      {"a,b\nx,1\n# y,z\n", "line 3: 'z' is not a number"},
      {"a;b\nx;12\u00A034", "line 2: '12\\xC2\\xA034' is not a number"},
      {"a,b\n1,2\n3,\n", "line 3: column 2 is empty"},
      {"a,b\n1,2\n3,1,234", "line 3: this row has 3 fields"},
      {"a b\n1 2\n3", "line 3: this row has 1 field"},
      {"a,b\n1,\"1,234\"\n2,7", "the comma in '1,234' is ambiguous"},
      {"a;b\n1;2,5\n2;1.5", "line 3: '1.5' is not a number in a column that has decimal commas"},
  };
  for (const auto& entry : cases) {
    EXPECT_THAT([&] { keys_in(entry.first, "b"); },
                ThrowsMessage<input_error>(HasSubstr(entry.second)))
        << entry.first;
  }
}

TEST(KeyFile, SaysWhatItPassedOverOrAssumed) {
  const text_pairs cases{
      {"1 30\n2 10\n", "--column"},
      {"Title\nkey\n1\n", "took 'key' for a header, and what is above it for a title"},
      {"a = sorted([3, 1])", "read only the list '[3, 1]'"},
      {R"({"format": 1, "keys": [2, 1], "range": [0, 1]})", "only the case's keys"},
  };
  for (const auto& [text, note] : cases)
    EXPECT_THAT(key_list(text).notes, testing::ElementsAre(HasSubstr(note)));
  for (const char* plain : {"3\n1\n", "3 1 2", "[3,\n1]\n"})
    EXPECT_THAT(key_list(plain).notes, testing::IsEmpty());
}

TEST(KeyFile, BecomesACaseWithTheSameOrder) {
  const std::string path = testing::TempDir() + "timsort-keys-as-a-case";
  const auto case_from = [&](const char* text) {
    std::ofstream(path) << text;
    return load_case(path, {}).keys;
  };
  EXPECT_EQ(case_from("a = [30, -1, 2]"), (oracle::key_list{30, -1, 2}));
  EXPECT_EQ(case_from("2.5 1e99 -1 2.50"), (oracle::key_list{1, 2, 0, 1}));
  EXPECT_EQ(case_from(R"({"format": 1, "keys": [5, 4]})"), (oracle::key_list{5, 4}));
  std::remove(path.c_str());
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
      {"1\n\x1B[2J\n", "line 2: '\\x1B'"},
      {"word\n", "no number follows"},
      {"7\n1,234\n", "line 2: the comma in '1,234' is ambiguous"},
      {"3,14\n2,71\n", "line 1: the comma in '3,14' is ambiguous"},
      {"-0,5;2,5", "ambiguous"},
      {"1,234,567.5\n2", "ambiguous"},
      {"1,000,000", "ambiguous"},
      {"12,34,567\n2", "ambiguous"},
      {"1.234,5\n2", "ambiguous"},
      {"1,5E-07\n2", "ambiguous"},
      {"1,2,\"3,000\"", "'3,000' is ambiguous"},
      {"12\n1 234 567\n", "line 2: the space in '1 234 567' is ambiguous"},
      {"1\n2,,3", "line 2: a number is missing"},
      {"id,value\n1,5.5\n", "--column NAME_OR_NUMBER: 1 'id', 2 'value'"},
      {"id,value\n1,\n2,5\n", "--column"},
      {"   value\n0  30\n1  10", "--column"},
      {"[1,\n2", "line 2: the list's '[' has no closing"},
      {"[1]\n[2]", "several columns or lists"},
      {"[1, null]", "'null' is not a number"},
      {"[1, 2] * 3", "'*' is outside"},
      {"[1, 2] 3", "'3' is outside"},
      {"[1, [2, 3]]", "'1' is outside"},
      {"[1, float('inf')]", "'1' is outside"},
      {"[(1, 30), (2, 10)]", "list of lists"},
      {"[1, 2, ..., 9]", "'...' is not a number"},
      {"int a[] = {010, 9};", "octal"},
      {"[5] * 3", "'*' is outside"},
      {R"({"a": 3, "b": 1})", "not a plain list"},
      {"[x, 1]", "not a plain list"},
      {"[1, 2)", "not a plain list"},
      {"list(range(1, 9))", "not a plain list"},
      {"vec![0; 9]", "not a plain list"},
      {"new int[9]", "not a plain list"},
      {"5\n(3)\n", "line 2: '(' is not a number"},
      {"n = 3\n1\n2", "line 1: 'n' is not a number"},
      {"\"3\"4", "not a number"},
      {"#N/A\n1", "'#N/A'"},
      {R"({"format": 1, "keys": [1, null]})", "NaN"},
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
  for (const char* form :
       {"runs\r\n40\r\n17\r\n1\r\n", "40,17,1", "40.0 1.7e1 1", R"({"runs": [40, 17, 1]})",
        "[40, 17, 1]", R"({"format": 1, "runs": [40, 17, 1]})",
        R"({"format": 1, "witness": {"length": 58, "runs": [40, 17, 1]}})"}) {
    EXPECT_EQ(parse_runs(form).runs, (oracle::run_list{40, 17, 1})) << form;
  }
}

TEST(RunFile, NamesTheCauseOfAFault) {
  const text_pairs cases{
      {"", "no run lengths"},
      {"5\n0\n", "line 2: a run length must be a whole number from 1"},
      {"5\n-3\n", "line 2"},
      {"5 2.5", "'2.5'"},
      {"5\n99999999999999999999", "line 2: a run length must be a whole number from 1 to 2^63"},
      {"9223372036854775808 1", "run 2 takes the total length above 2^63"},
      {R"({"runs": [5, 0]})", "and is '0'"},
      {R"({"runs": [5, -1]})", "and is '-1'"},
      {R"({"format": 1, "runs": 5})", "must be an array"},
      {R"({"format": 1, "witness": null})", "no run lengths"},
      {R"({"format": 1, "keys": [2, 1]})", "no run lengths"},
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
