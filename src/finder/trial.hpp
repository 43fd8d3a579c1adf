// A few tiny sorts through one call, which show what the port makes of its arguments.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "oracle/port/port.hpp"

namespace timsort::finder {

class trial {
 public:
  // With `pads`, each input is a range with elements after it, so that a port which takes its end
  // to be inclusive stays inside the array.
  trial(std::unique_ptr<oracle::port> subject, bool pads);

  // What came of one input.
  struct sight {
    bool returned = false;
    bool compared = false;
    bool untouched = false;   // it returned the input
    bool rearranged = false;  // it returned its elements in another order, and nothing else
    bool emptied = false;     // it returned an empty list
    bool sorted = false;
    std::string error = {};
  };

  // The same inputs in every trial. None is in order to begin with.
  const std::vector<sight>& sights();
  bool any(bool sight::*what);
  bool all(bool sight::*what);

  // Whether it ordered the elements by their own operators, though it was given a comparator.
  bool used_operators();

  // Whether the port never came back. Then nothing more is tried.
  [[nodiscard]] bool hung() const { return hang_.has_value(); }

  // For a call that passes a three-way comparator. Nothing if the port does not show it.
  std::optional<bool> wants_a_boolean();

  // The lowest position that the port compares or moves in this range, and one past the highest.
  // Nothing if there is none.
  std::optional<oracle::index_range> reach(oracle::index_range range);

  // Whether the port survives a range that ends this far before the end of the array.
  bool survives_end(std::size_t gap);

  bool returns_only_its_range();

  // Whether one element comes back as none, as from a generator that has no step to yield.
  bool gives_nothing_for_one();

  // For a call on numbers: whether it puts 10 before 9, as JavaScript does by default.
  bool sorts_as_text();

 private:
  [[nodiscard]] oracle::sort_case padded(oracle::key_list keys) const;
  oracle::outcome sort(const oracle::sort_case& input);

  std::unique_ptr<oracle::port> subject_;
  bool pads_;
  std::vector<sight> sights_;
  std::optional<oracle::outcome> hang_;
};

}  // namespace timsort::finder
