// A timsort adapter for C++17. See spec/protocol.md.
//
//     c++ -std=c++20 -fsanitize=address adapter.cpp -o adapter && timsort check -- ./adapter
//
// Put a call to your port in port_sort.
#include <algorithm>

template <class Iterator, class Less>
void port_sort(Iterator first, Iterator last, Less less) {
  std::stable_sort(first, last, less);  // Not a timsort: replace it with your call
}

#include "elements.hpp"  // part: elements.hpp

const char* adapter_features() { return " throws ranges"; }

void adapter_sort(adapter_job* job) {
  timsort_adapter::sort_as_both<timsort_adapter::plain_vector>(*job, [job](auto& items) {
    using item = typename std::decay_t<decltype(items)>::value_type;
    const auto [first, last] = timsort_adapter::checked_range(items, job->lo, job->hi);
    port_sort(first, last, timsort_adapter::comparator<item, bool>{job->is_nested});
  });
}

#include "engine.c"  // part: engine.c
