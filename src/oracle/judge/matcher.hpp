// Holds a port's calls against every dialect's.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <timsort/options.hpp>
#include <vector>

#include "oracle/judge/calls.hpp"

namespace timsort::oracle {

class dialect_matcher {
 public:
  dialect_matcher();

  void observe(const key_list& keys, const call_list& calls);

  // Those that made the same calls on every input, argument order included.
  [[nodiscard]] std::vector<std::string> matching() const;

  // Of those with the port's rule, if that is known, the one that asks its questions for longest.
  [[nodiscard]] std::string nearest(std::optional<timsort_rule> rule) const;

  // The shortest input seen on which the port and this dialect differ.
  [[nodiscard]] const std::optional<key_list>& difference(std::string_view dialect_name) const;

 private:
  struct record {
    double likeness = 0;
    std::optional<key_list> difference;
  };

  std::vector<record> records_;  // in the order of dialects()
  bool observed_ = false;
};

}  // namespace timsort::oracle
