// A port that is named by its file, and the language that runs it.
#pragma once

#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "languages/callable.hpp"
#include "oracle/port/binding.hpp"

namespace timsort::languages {

using namespace oracle;

struct hosted_port {
  std::string language;
  std::string where;    // a file, module or class; or "builtin"
  std::string name;     // empty to take the one evident sort
  std::string call;     // empty to find it
  std::string runtime;  // empty for the usual one
  std::string classpath;
  std::vector<std::string> cflags;
  bool ranges = false;
  bool numbers = false;
  double timeout_seconds = 0;

  [[nodiscard]] bool is_builtin() const { return where == "builtin" && name.empty(); }
};

// One way to call the port.
struct port_call {
  std::string expression;
  bool numbers = false;
  bool ranges = false;
  std::string element = {};  // as in `parameter`

  // If not, the elements must compare themselves.
  [[nodiscard]] bool passes_comparator() const;
};

// How a language writes a call.
struct call_syntax {
  // The ways to say what is to be sorted, and in what order. A call has one of each.
  std::span<const std::string_view> extents;
  std::span<const std::string_view> orders;
  bool is_typed = false;
  std::string_view no = "false";
  std::string_view yes = "true";
  std::string_view nothing = "null";
  std::string_view skipped = {};   // stands for an argument that is left out, if anything can
  std::string_view pointer = "a";  // to the first element
  // With {maker} and {method}: takes the result from the object. Empty if that cannot be done.
  std::string_view held_by_object = {};
  bool has_steps = false;
};

// The port's file cannot be loaded or compiled, or one call to it cannot.
class build_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class host {
 public:
  virtual ~host() = default;

  [[nodiscard]] virtual call_syntax syntax() const = 0;

  // Loads the file, and lists its functions. Throws build_error.
  virtual std::vector<callable> survey() = 0;

  // Switches to, or back from, loading the file's definitions alone: exported or not, and with no
  // need for its demo to work. Returns false if the language has no such way.
  virtual bool load_definitions_only(bool /*on*/) { return false; }

  // An adapter that calls the port so. Throws build_error.
  virtual launch prepare(const port_call& call) = 0;

  // An adapter for the runtime's own sort.
  virtual launch builtin() = 0;
};

struct language {
  std::string_view name;
  std::string_view adapter;  // what `timsort adapter` prints, under src/adapters/
  // For the option --NAME. The rest is empty if there is only the printed adapter.
  std::unique_ptr<host> (*make_host)(const hosted_port&) = nullptr;
  std::string_view value = {};
  std::string_view help = {};
};

std::span<const language> all();

// What `timsort adapter` prints.
const adapter_source& adapter_for(std::string_view language);

std::unique_ptr<host> python_host(const hosted_port& port);
std::unique_ptr<host> node_host(const hosted_port& port);
std::unique_ptr<host> java_host(const hosted_port& port);
std::unique_ptr<host> c_host(const hosted_port& port);
std::unique_ptr<host> cpp_host(const hosted_port& port);

// A command that starts --runtime, or else `usual`.
launch runtime_launch(const hosted_port& port, const std::string& usual, std::string_view product);

// The words that tell a Python, Node or Java host how to treat a call.
std::string host_flags(const port_call& call);

// Runs a host's survey. Throws build_error, with the runtime's own words.
std::vector<callable> run_survey(const hosted_port& port, const launch& plan, double seconds);

// Compiles what must be compiled, and finds the call. Throws std::runtime_error or
// std::invalid_argument, with what to do next.
bound_port bind(const hosted_port& port);

}  // namespace timsort::languages
