// JUnit XML, with one test for each family of cases.
#include <fmt/core.h>

#include "cli/check/report.hpp"
#include "cli/xml.hpp"
#include "oracle/text.hpp"

namespace timsort::cli {

std::string report_junit(const report& checked) {
  std::string tests;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  for (const oracle::family_result& group : checked.result.families) {
    std::string failing_kinds;
    std::string failing;
    std::string remarks;
    for (const oracle::reported_finding& found : checked.result.findings) {
      if (!group.findings.contains(found.what)) continue;
      const bool fails = checked.counts_against(found);
      (fails ? failing : remarks) += finding_text(checked, found);
      if (fails)
        failing_kinds.append(failing_kinds.empty() ? "" : ", ").append(name_of(found.what));
    }

    tests += fmt::format("    <testcase classname=\"timsort.check\" name=\"{}\">\n",
                         xml_escaped(group.name));
    if (!failing.empty()) {
      failures++;
      tests += fmt::format("      <failure type=\"{0}\" message=\"{0}\">{1}</failure>\n",
                           failing_kinds, xml_escaped(failing));
    } else if (group.cases == 0 && group.skipped != 0) {
      skipped++;
      tests += "      <skipped message=\"left out because of an earlier finding\"/>\n";
    }
    if (!remarks.empty())
      tests += fmt::format("      <system-out>{}</system-out>\n", xml_escaped(remarks));
    tests += "    </testcase>\n";
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites>\n"
      "  <testsuite name=\"timsort check {}\" tests=\"{}\" failures=\"{}\" errors=\"0\" "
      "skipped=\"{}\">\n"
      "{}"
      "  </testsuite>\n"
      "</testsuites>\n",
      xml_escaped(checked.port), checked.result.families.size(), failures, skipped, tests);
}

}  // namespace timsort::cli
