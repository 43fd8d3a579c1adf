// Draws a sort: the merge tree, the runs, and the stack over time.
#pragma once

#include <string>

#include "cli/trace/traced_sort.hpp"

namespace timsort::cli {

// An SVG document. Detail finer than a pixel is left out, so its size does not grow with the input.
std::string draw(const traced_sort& sort);

}  // namespace timsort::cli
