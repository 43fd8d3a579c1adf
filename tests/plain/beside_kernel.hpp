// Runs the plain timsort beside std::stable_sort and the kernel. The tests and the fuzz target share it.
#pragma once

#include <cstddef>
#include <string>

#include "../../spec/plain_timsort.hpp"
#include "support/tagged.hpp"
#include "support/watched_sort.hpp"

namespace support {

// As watched_sort's: the answer to a call, from the true one. It is empty for an honest comparator.
using liar = decltype(watched_sort::liar);

struct plain_sort {
  handles order;  // -1 for an element that was lost to a move
  decltype(watched_sort::calls) calls;
  bool threw = false;
  bool kept_every_element = false;

  explicit plain_sort(const keys& input, const liar& lie = {}) {
    struct failure {};
    auto elements = tagged<large_element>(input);
    const auto less = [&](const large_element& x, const large_element& y) {
      const int answer = lie ? lie(calls.size(), x.key < y.key) : x.key < y.key;
      calls.emplace_back(x.whole() ? x.tag : -1, y.whole() ? y.tag : -1);
      if (answer < 0) throw failure{};
      return answer > 0;
    };
    try {
      plain::timsort(elements.begin(), elements.end(), less);
    } catch (const failure&) {
      threw = true;
    }
    order = tags_of(elements);
    kept_every_element = has_every_tag(elements);
  }
};

// The first way in which the plain timsort differs from the other two, or "".
inline std::string plain_fault(const keys& input, const liar& lie = {}) {
  const plain_sort ours(input, lie);
  if (!ours.kept_every_element) return "R24: not a permutation";
  if (!lie && ours.order != stable_order(input)) return "R24: not the order of std::stable_sort";

  watched_sort kernel;
  kernel.liar = lie;
  kernel.sort(input, timsort::default_dialect);
  if (ours.calls != kernel.calls) return "not the kernel's calls";
  if (ours.threw != (kernel.status == TIMSORT_COMPARATOR_FAILED)) return "R22: a lost exception";
  return ours.order == kernel.order ? "" : "not the kernel's order";
}

}  // namespace support
