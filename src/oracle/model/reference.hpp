// What the kernel does with a list of keys.
#pragma once

#include <cstddef>
#include <timsort/options.hpp>
#include <vector>

#include "oracle/model/types.hpp"

namespace timsort::oracle {

struct reference_sort {
  timsort_status status = TIMSORT_OK;
  call_list calls;
  std::vector<merge_step> merges;
  std::vector<index_range> merge_calls;  // which of the calls each merge made
};

reference_sort sort_as(const dialect& which, const key_list& keys);

// The calls alone, which is quicker.
call_list calls_as(const dialect& which, const key_list& keys);

// Whether the dialect makes just these calls. It stops at the first that differs.
bool makes_calls(const dialect& which, const key_list& keys, const call_list& calls);

// The one right answer (R24).
std::vector<place> stable_order(const key_list& keys);

}  // namespace timsort::oracle
