#include "oracle/run/adapter_test.hpp"

#include <fmt/format.h>

#include <functional>
#include <stdexcept>
#include <utility>

#include "oracle/model/reference.hpp"
#include "oracle/port/protocol.hpp"
#include "oracle/text.hpp"
#include "os/interruption.hpp"

namespace timsort::oracle {
namespace {

constexpr sort_limits tiny_limits{1000, 1000};

// Two runs, as `runs` would make them; and keys that no one order of places sorts along with those.
const key_list& tiny_keys() {
  static const key_list keys = {3, 4, 0, 1, 2};
  return keys;
}

const key_list& other_tiny_keys() {
  static const key_list keys = {1, 4, 2, 0, 3};
  return keys;
}

sort_case tiny_case(const comparator_plan& plan = {}, const key_list& keys = tiny_keys()) {
  sort_case input = case_of(keys);
  input.comparator = plan;
  return input;
}

comparator_plan answering(double less) { return {{less, 0, -less}, ""}; }

class adapter_tester {
 public:
  explicit adapter_tester(port& subject) : port_(subject), offered_(subject.features()) {}

  port_features test(bool with_ranges) {
    // Only an adapter that is sent NaN has to read keys as words.
    if (offered_.binary && !offered_.numbers) test_binary();
    if (!is_sorted_rightly(tiny_case())) return offered_;
    if (offered_.runs) test_runs();
    if (offered_.ranges && with_ranges) test_ranges();
    if (offered_.numbers) return offered_;

    port_features tested = offered_;
    tested.answers = !has_no_effect(answering(1));
    tested.lies = !has_no_effect({.lies = "="});
    tested.nests = !ignores_nesting();
    if (offered_.wide) test_answers("wide", 0x1p32);
    if (offered_.fractions) test_answers("fractions", 0.5);
    if (offered_.throws) {
      feature_ = "throws";
      if (has_no_effect({.lies = "", .throw_at = 1})) {
        lacks("the keys came out sorted, though each call of the comparator should have thrown");
      }
    }
    return tested;
  }

 private:
  [[noreturn]] void lacks(std::string_view evidence) const {
    throw std::runtime_error(
        fmt::format("the adapter offers \"{}\", but {}\nThe request was: {}\nMend the adapter, or "
                    "take \"{}\" out of its greeting (spec/protocol.md).",
                    feature_, evidence, printable(request_), feature_));
  }

  outcome ask(const sort_case& input, bool as_text = false) {
    sort_limits limits = tiny_limits;
    limits.as_text = as_text;
    // A port that holds a lock never returns from this, and the cases will wait for that.
    if (input.comparator.nest_every != 0) limits.silence = silence_limit::brief;
    request_ =
        lists_keys(input) ? write_request(input, limits) : write_runs_request(input.runs, limits);
    if (feature_ == "binary") {
      request_ =
          fmt::format("binary, and then {}{}", as_text ? "" : "with its keys as bytes, ", request_);
    }
    try {
      outcome result = port_.sort(input, limits);
      if (result.how != ending::returned) port_.restart();
      return result;
    } catch (const os::interrupted&) {
      throw;
    } catch (const std::runtime_error& error) {
      if (!feature_.empty()) lacks(error.what());
      throw std::runtime_error(
          fmt::format("{}\nThe request was: {}", error.what(), printable(request_)));
    }
  }

  bool is_sorted_rightly(const sort_case& input, bool as_text = false) {
    const outcome result = ask(input, as_text);
    return result.how == ending::returned && !result.in_threads &&
           (offered_.numbers || result.count != 0) && result.order == stable_order(input.keys);
  }

  // A sort may fail by what an earlier one left behind. So before the adapter is blamed, each of
  // the two is the first sort of a process.
  bool only_second_fails(const std::function<bool()>& control, const std::function<bool()>& test) {
    if (test()) return false;
    port_.restart();
    if (!control()) return false;
    port_.restart();
    return !test();
  }

  // For a comparator that hides the order of the keys.
  bool has_no_effect(const comparator_plan& plan) {
    return is_sorted_rightly(tiny_case(plan, other_tiny_keys())) &&
           is_sorted_rightly(tiny_case(plan));
  }

  bool ignores_nesting() {
    const outcome result = ask(tiny_case({.lies = "", .nest_every = 1}));
    return result.how == ending::returned && result.count != 0 && result.nested.empty();
  }

  void test_binary() {
    feature_ = "binary";
    if (only_second_fails([&] { return is_sorted_rightly(tiny_case(), true); },
                          [&] { return is_sorted_rightly(tiny_case()); })) {
      lacks("keys that are sorted rightly when sent as words go wrong when sent as bytes");
    }
    feature_ = "";
  }

  void test_runs() {
    feature_ = "runs";
    sort_case input;
    input.runs = {2, 3};
    // An error may be the port's, on the lighter elements that this request allows.
    const auto is_credible = [&] {
      const outcome result = ask(input);
      return result.how != ending::returned ||
             (result.size == length_of(input) && result.first_wrong == result.size);
    };
    if (only_second_fails([&] { return is_sorted_rightly(tiny_case()); }, is_credible)) {
      lacks("its reply was not \"sorted 5 5\", though the same keys go right in a sort request");
    }
    feature_ = "";
  }

  // A port that mistakes either bound is a faulty port. If both count for nothing, no range can be
  // judged.
  void test_ranges() {
    feature_ = "ranges";
    const auto sorts_all = [&](index_range range) {
      sort_case input = tiny_case();
      input.range = range;
      return is_sorted_rightly(input);
    };
    if (sorts_all({3, 4}) && sorts_all({1, 3})) {
      lacks("the whole array was sorted: LO and HI never reach the port, or it ignores both");
    }
    feature_ = "";
  }

  void test_answers(std::string_view feature, double size) {
    feature_ = feature;
    if (has_no_effect(answering(size))) {
      lacks("the keys came out ascending, though LESS was positive and GREATER negative");
    }
    feature_ = "";
  }

  port& port_;
  port_features offered_;
  std::string_view feature_;  // under test
  std::string request_;       // the last one
};

}  // namespace

port_features test_adapter(port& subject, bool with_ranges) {
  const port_features tested = adapter_tester(subject).test(with_ranges);
  subject.restart();
  return tested;
}

std::vector<std::string_view> ignored_parts(const port_features& tested) {
  std::vector<std::string_view> parts;
  if (!tested.answers) parts.emplace_back("LESS, EQUAL and GREATER");
  if (!tested.lies && !tested.nests) {
    parts.emplace_back("SCRIPT");
  } else if (!tested.lies || !tested.nests) {
    parts.emplace_back(tested.lies ? "the step n of SCRIPT" : "the steps <, = and > of SCRIPT");
  }
  return parts;
}

}  // namespace timsort::oracle
