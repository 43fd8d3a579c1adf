// audit, from the outside.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace timsort::cli {
namespace {

using nlohmann::json;
using testing::HasSubstr;

using Audit = shell_test;

TEST_F(Audit, NamesTheBandTheWitnessAndASafeTable) {
  const shell_result result = run("timsort audit --dialect openjdk-7 --max-length 2^17");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.out, HasSubstr("32,768 elements needs 20 slots, and has 19"));
  EXPECT_THAT(result.out, HasSubstr("first band that fails is 1,542 to 119,150"));
  EXPECT_THAT(result.out, HasSubstr("5:120,10:1542,23:119151,40"));
}

TEST_F(Audit, CertifiesOnlyWhatTheCheckerConfirms) {
  const std::tuple<std::string, int, bool, json> cases[] = {
      {"--rule three --capacity 24 --max-length 119150 --certify", 0, true, 119150},
      {"--rule three --capacity 24 --max-length 119150", 0, false, nullptr},
      {"--rule three --capacity 24 --length 1000 --certify", 0, true, 1000},
      {"--dialect openjdk-7 --max-length 2^17 --certify", 1, false, 32767},
      {"--dialect openjdk-17 --certify", 0, true, 2147483647},
      {"--rule four --capacity 5 --max-length 255 --certify", 0, false, 206},
      {"--rule power --capacity 64 --max-length 2^63 --certify", 0, true, 1ULL << 63},
      {"--rule power --capacity 63 --certify", 0, false, nullptr},
      {"--rule three --length 1000 --certify", 0, false, nullptr},
  };
  for (const auto& [arguments, status, certified, reached] : cases) {
    const shell_result result = run("timsort audit --json " + arguments);
    json report = json::parse(result.out);
    EXPECT_EQ(result.status, status) << arguments;
    EXPECT_EQ(report["certified"], certified) << arguments;
    EXPECT_EQ(report["certified_up_to"], reached) << arguments;
  }
}

TEST_F(Audit, SaysHowFarTheProofReaches) {
  const std::pair<std::string, std::string> cases[] = {
      {"--dialect openjdk-17", "Certified: the proved checker confirms that no input of up to 2,"},
      {"--dialect openjdk-7 --max-length 2^17", "overflow  up to 32,767"},
      {"--rule four --capacity 5 --max-length 255",
       "Not certified: the proved checker confirms that no input of up to 206 elements"},
      {"--rule power --capacity 63", "Not certified: the proved checker confirms none"},
      {"--rule three --length 1000", "Not certified: there is no capacity"},
  };
  for (const auto& [arguments, words] : cases) {
    EXPECT_THAT(run("timsort audit --certify " + arguments).out, HasSubstr(words));
  }
  EXPECT_THAT(run("echo 40 20 | timsort audit --certify --dialect openjdk-7 --runs -").out,
              HasSubstr("Not certified: the checker is for lengths"));
}

TEST_F(Audit, GivesEachVerdictItsExitStatus) {
  const std::tuple<std::string, int, json> cases[] = {
      {"--dialect openjdk-17", 0, "safe"},
      {"--dialect openjdk-7 --rule four", 0, "safe"},
      {"--dialect cpython-3.15 --max-length 2^63", 0, "safe"},
      {"--dialect openjdk-7 --length 65536", 1, "overflow"},
      {"--rule four --cutoff 32 --capacity 37", 1, "overflow"},
      {"--rule three --length 2^26 --capacity 47", 3, "unknown"},
      {"--rule power --length 9223372036854775808", 0, nullptr},
      {"--rule three --length 0", 0, nullptr},
  };
  for (const auto& [arguments, status, verdict] : cases) {
    const shell_result result = run("timsort audit --json " + arguments);
    json report = json::parse(result.out);
    EXPECT_EQ(result.status, status) << arguments;
    EXPECT_EQ(report["format"], 1);
    EXPECT_EQ(report["verdict"], verdict) << arguments;
    EXPECT_LE(report["depth"], report["upper_bound"]);
    EXPECT_EQ(run("timsort audit " + arguments).status, status) << arguments;
  }
}

TEST_F(Audit, SaysThatAGrowingStackCannotOverflow) {
  const shell_result result = run("timsort audit --dialect npm-timsort --rule three --length 2^50");
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.out, HasSubstr("The stack grows"));
  EXPECT_EQ(run("timsort audit --dialect npm-timsort --capacity 20").status, 1);
}

TEST_F(Audit, PlaysItsOwnReportAndItsOwnCase) {
  run("timsort audit --rule three --length 5000 --json --emit case.json >report.json");
  const json report = json::parse(contents("report.json"));
  EXPECT_EQ(json::parse(contents("case.json")),
            json({{"format", 1}, {"runs", report["witness"]["runs"]}}));
  for (const std::string file : {"report.json", "case.json"}) {
    const json played = json::parse(run("timsort audit --rule three --json --runs " + file).out);
    EXPECT_EQ(played["depth"], report["depth"]);
    EXPECT_EQ(played["witness"], report["witness"]);
  }
}

TEST_F(Audit, ReadsNumbersAsItPrintsThem) {
  const std::string audit = "timsort audit --rule three --json ";
  const shell_result printed = run(audit + "--capacity 5/10/19/40 --length 1,000,000");
  EXPECT_EQ(printed.status, 0);
  EXPECT_EQ(printed.out, run(audit + "--capacity 5:120,10:1542,19:119151,40 --length 1000000").out);
}

TEST_F(Audit, PlaysACaseThatIsTooLongToSort) {
  const json made =
      json::parse(run("timsort audit --rule four --length 2^63 --json --emit w.json").out);
  EXPECT_EQ(json::parse(run("timsort audit --rule four --json --runs w.json").out)["depth"],
            made["depth"]);
}

TEST_F(Audit, EmitsKeysThatOverflowOpenJdk7Only) {
  run("timsort audit --rule three --cutoff 32 --length 65536 --emit keys.txt");
  for (const std::string command : {"sort", "trace", "trace --calls", "trace --json"}) {
    const shell_result result = run("timsort " + command + " --dialect openjdk-7 keys.txt");
    EXPECT_EQ(result.status, 1) << command;
    EXPECT_THAT(result.err, HasSubstr("stack overflow: openjdk-7 has 19 slots"));
  }
  EXPECT_EQ(run("timsort sort --dialect openjdk-17 keys.txt").out, run("seq 0 65535").out);
}

TEST_F(Audit, EmitsACaseThatTheRealJdkSorts) {
  run("timsort audit --rule three --cutoff 32 --length 65536 --emit case.json");
  const shell_result old = run("timsort replay case.json --dialect openjdk-7");
  EXPECT_EQ(old.status, 1);
  EXPECT_THAT(old.out, HasSubstr("stack-overflow"));
  const shell_result real = run("timsort replay case.json --java builtin");
  EXPECT_EQ(real.status, 0) << real.out << real.err;
}

TEST_F(Audit, KeepsAHugeWitnessAsRunLengths) {
  const shell_result result = run("timsort audit --rule four --length 2^40 --emit witness");
  EXPECT_THAT(result.err, HasSubstr("written as a case"));
  EXPECT_TRUE(json::parse(contents("witness")).contains("runs"));
  EXPECT_EQ(run("timsort audit --rule four --length 2^40 --emit w --emit-as keys").status, 2);
  EXPECT_EQ(run("timsort audit --rule four --length 3 --emit -").out, "0\n1\n2\n");
}

TEST_F(Audit, RefusesBadArgumentsWithTheCause) {
  const std::pair<std::string, std::string> cases[] = {
      {"--length 5", "--rule or --dialect"},
      {"--rule four", "--length, --capacity or --runs"},
      {"--rule five --length 5", "three, four or power"},
      {"--rule four --length=-5", "whole number"},
      {"--rule four --length 1e6", "whole number"},
      {"--rule four --length 1,00", "whole number"},
      {"--rule four --length 1,000_000", "whole number"},
      {"--rule four --length 5 --column 2", "--runs"},
      {"--rule four --length 9223372036854775809", "at most 2^63"},
      {"--rule four --length 5 --cutoff 1", "cutoff must be from 2"},
      {"--rule four --length 5 --max-length 9", "excludes"},
      {"--rule four --capacity 5:120,4:100,9", "must rise"},
      {"--rule four --capacity ''", "missing"},
      {"--rule four --runs -", "no run lengths"},
      {"--rule four --length 5 --json --emit -", "standard output"},
  };
  for (const auto& [arguments, cause] : cases) {
    const shell_result result = run("timsort audit " + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_THAT(result.err, HasSubstr(cause));
  }
}

}  // namespace
}  // namespace timsort::cli
