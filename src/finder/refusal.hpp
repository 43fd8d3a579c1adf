// The messages with which the finder gives up. Each says what happened, and what to do next.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "finder/settle.hpp"

namespace timsort::finder {

class refusals {
 public:
  refusals(const request& port, const survey& seen, call_syntax syntax)
      : port_(port), seen_(seen), syntax_(std::move(syntax)) {}

  [[nodiscard]] std::runtime_error no_function() const;
  [[nodiscard]] std::runtime_error doubt(const std::vector<function>& candidates) const;
  [[nodiscard]] std::runtime_error no_way_into(const function& sort) const;
  [[nodiscard]] std::runtime_error needs(const skipped_statement& statement,
                                         const std::string& name) const;

  // `sort` is null if the user gave the call.
  [[nodiscard]] std::runtime_error not_at_work(const function* sort, const settled& tried) const;

 private:
  [[nodiscard]] std::string option_for(const std::string& name) const;
  [[nodiscard]] std::string choices(const std::vector<function>& functions) const;
  [[nodiscard]] std::string next_steps(const function& sort) const;
  [[nodiscard]] std::runtime_error refusal(const std::string& text) const;

  const request& port_;
  const survey& seen_;
  call_syntax syntax_;
};

}  // namespace timsort::finder
