// What the finder asks of a language.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "finder/survey.hpp"
#include "oracle/port/binding.hpp"
#include "oracle/port/port.hpp"

namespace timsort::finder {

// A port, as the command line names it.
struct request {
  std::string language;
  std::string where;      // a file, module or class; or "builtin"
  std::string name = {};  // empty to take the one evident sort
  std::string call = {};  // empty to find it
  std::string type = {};  // with a call: as in `holder`
  std::string runtime = {};
  std::string classpath = {};
  std::vector<std::string> cflags = {};
  bool ranges = false;  // a call with no bounds will not do
  bool numbers = false;
  bool descending = false;  // the call sorts into the opposite order
  double timeout_seconds = 0;

  [[nodiscard]] bool is_builtin() const { return where == "builtin" && name.empty(); }
};

enum class element_kind : std::uint8_t {
  objects,  // ours. If the call passes an order, they have none of their own
  // Integers that stand for places, with a comparator that is logged. Each is its element's rank in
  // the stable order, so a port that also looks at them learns nothing false.
  ranks,
  places,   // the same, but they say nothing: for a port that seems never to call its comparator
  numbers,  // the keys themselves
};

// One complete call.
struct call {
  std::string expression;
  element_kind elements = element_kind::objects;
  std::string type = {};  // as in `holder`
  bool passes_order = false;
  bool ranges = false;

  bool operator==(const call&) const = default;
};

// How a language writes a call.
struct call_syntax {
  // Every name of --call that passes an order. A parameter of unknown type may take the first two.
  std::vector<std::string> orders = {"cmp", "less"};
  std::string_view no = "false";
  std::string_view yes = "true";
  std::string_view nothing = "null";
  std::string_view array = "a";
  std::string_view pointer = "a";  // to the first element
  std::string_view identity = {};  // a key that changes nothing. Empty if there are no keys
  // With {maker} and {method}: takes the result from the object. Empty if that cannot be done.
  std::string_view held_by_object = {};
  std::string_view guard = "if ({}) {};";  // a test, and the call that is made only if it holds
  bool has_steps = false;
  bool may_omit_any_argument = false;
  bool is_typed = false;
  // A call on the wrong kind of element does not compile. If so, none is tried to see.
  bool checks_types = false;
  // What to hold numbers in, for a port that cannot take our elements and does not say what it can.
  std::vector<std::string> number_types = {""};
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
  virtual survey look() = 0;

  // These functions of the survey with their parameters' types, if it takes work to learn those.
  virtual std::vector<function> typed(std::vector<function> functions) { return functions; }

  // Says which calls are likely to be prepared, the richest first, so that they can be built at once.
  virtual void foresee(const std::vector<call>& /*calls*/) {}

  // An adapter that calls the port so. The finder fills in `call` and `options`. Throws build_error.
  virtual oracle::binding prepare(const call& how) = 0;

  // Adds what the report should say of how the port was built.
  virtual void describe_build(oracle::bound_port& /*bound*/) const {}

  // The runtime's own sort, if it has one and that is what was asked for.
  virtual std::optional<oracle::binding> builtin() { return std::nullopt; }

  // For trials. A test stands in a port that needs no process.
  virtual std::unique_ptr<oracle::port> open(const oracle::binding& made, double timeout_seconds) {
    return oracle::open_port(made, timeout_seconds);
  }
};

}  // namespace timsort::finder
