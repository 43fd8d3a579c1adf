// JUnit XML, with one test for each family of cases, and a skipped one for each property that was
// not judged.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "cli/check/report.hpp"
#include "cli/xml.hpp"

namespace timsort::cli {
namespace {

class junit_suite {
 public:
  enum class mark : std::uint8_t { none, failure, error, skipped };

  // Readers tell tests apart by their class and name, so each shard has a class of its own.
  explicit junit_suite(const report& checked)
      : class_name_(checked.shard.empty() ? "timsort.check"
                                          : "timsort.check.shard-" + checked.shard) {
    std::replace(class_name_.begin(), class_name_.end(), '/', '-');
  }

  struct test {
    std::string name;
    mark marked = mark::none;
    std::string message = {};
    std::string details = {};
    std::string remarks = {};
    double seconds = 0;
  };

  void add(const test& one) {
    constexpr std::array<const char*, 4> tags = {"", "failure", "error", "skipped"};
    tests_++;
    marks_[one.marked]++;
    seconds_ += one.seconds;
    body_ += fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">\n",
                         class_name_, xml_escaped(one.name), one.seconds);
    const std::string message = xml_escaped(one.message);
    if (one.marked != mark::none) {
      body_ += fmt::format("      <{0}{1} message=\"{2}\">{3}</{0}>\n",
                           tags[static_cast<std::size_t>(one.marked)],
                           one.marked == mark::failure ? " type=\"" + message + '"' : "", message,
                           xml_escaped(one.details));
    }
    if (!one.remarks.empty()) {
      body_ += fmt::format("      <system-out>{}</system-out>\n", xml_escaped(one.remarks));
    }
    body_ += "    </testcase>\n";
  }

  std::string xml(const std::string& name) {
    if (tests_ == 0) return "";
    return fmt::format(
        "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" "
        "time=\"{:.3f}\">\n{}  </testsuite>\n",
        xml_escaped(name), tests_, marks_[mark::failure], marks_[mark::error],
        marks_[mark::skipped], seconds_, body_);
  }

  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  std::string class_name_;
  std::string body_;
  std::size_t tests_ = 0;
  std::map<mark, std::size_t> marks_;
  double seconds_ = 0;
};

junit_suite::test test_of(const report& checked, const oracle::family_result& group) {
  junit_suite::test made{group.name};
  made.seconds = group.seconds;
  std::vector<std::string_view> failing_kinds;
  for (const oracle::reported_finding& found : checked.result.findings) {
    if (!found.families.contains(group.name)) continue;
    const bool fails = checked.counts_against(found);
    (fails ? made.details : made.remarks) += finding_text(checked, found);
    if (fails) failing_kinds.push_back(name_of(found.what));
  }
  if (!failing_kinds.empty()) {
    made.marked = junit_suite::mark::failure;
    made.message = fmt::format("{}", fmt::join(failing_kinds, ", "));
  } else if (group.skipped() != 0) {
    made.marked = junit_suite::mark::skipped;
    made.message = left_out_text({group});
  }
  return made;
}

}  // namespace

std::string junit_report(const report& checked) {
  using enum junit_suite::mark;
  junit_suite judged(checked);
  junit_suite unselected(checked);
  for (const oracle::family_result& group : checked.result.families)
    judged.add(test_of(checked, group));
  for (const oracle::property_result& weighed : checked.result.properties) {
    if (weighed.status != oracle::standing::not_judged) continue;
    (weighed.by_selection ? unselected : judged)
        .add({fmt::format("property {}", name_of(weighed.what)), skipped, weighed.reason});
  }
  // Skipped tests alone would leave the report green.
  if (!checked.result.ended_by.empty()) {
    judged.add({"verdict", error, "the check did not finish", checked.result.ended_by});
  } else if (checked.verdict() == check_verdict::unknown) {
    judged.add({"verdict", error, "unknown", text_report(checked)});
  }
  const std::string name =
      fmt::format("timsort check {}{}",
                  checked.shard.empty() ? "" : "--shard " + checked.shard + ' ', checked.port);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites "
      "time=\"{:.3f}\">\n{}{}</testsuites>\n",
      judged.seconds(), judged.xml(name), unselected.xml(name + " (not selected)"));
}

}  // namespace timsort::cli
