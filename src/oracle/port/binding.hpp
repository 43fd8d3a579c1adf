// What the judge is given: a port, and each way to call it. It runs exactly these.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "oracle/judge/finding.hpp"
#include "oracle/port/port.hpp"
#include "os/launch.hpp"

namespace timsort::oracle {

// A port's files, one call, and one kind of element.
struct binding {
  os::launch adapter;
  // As `--call` would say it. Empty for the user's own adapter, a dialect and a runtime's own sort.
  std::string call = {};
  // What to add to the user's options, so that they name this binding and no other.
  std::vector<std::string> options = {};
  // More for the environment of a process whose last words no report will quote. With these, a
  // crash is quicker and says less.
  std::vector<std::string> terse_environment = {};
  // A cause of that kind of finding which lies in the language, to be added to the advice.
  std::map<kind, std::string> advice = {};
  // The call sorts into the opposite order, so the keys are sent upside down.
  bool descending = false;
};

// A process of the binding's adapter, which starts when it is first needed.
std::unique_ptr<port> open_port(const binding& made, double timeout_seconds);

// A top-level statement of the port's file that did not run to its end.
struct skipped_statement {
  std::string file;
  std::size_t line = 0;
  std::string reason;  // as in "raised EOFError: EOF when reading a line"
};

struct bound_port {
  // Never empty. The first gets the whole check, and the others the short cases.
  std::vector<binding> bindings;

  // The rest is only for the report.
  std::vector<std::string> left_alone = {};  // parameters and overloads that no binding exercises
  std::vector<skipped_statement> skipped = {};
  std::string why_numbers = {};  // what showed that the port cannot take our elements
  std::vector<std::string> other_sources = {};  // compiled with the port, though nobody named them
  std::string why_no_sanitizers = {};           // in C or C++
};

}  // namespace timsort::oracle
