// The comparison counts that Tim Peters published in listsort.txt, in 2002. They are shown beside
// the computed ones, and never in their place.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "cli/table/patterns.hpp"

namespace timsort::cli {

// In the order of pattern_names.
using count_row = std::array<std::uint64_t, pattern_names.size()>;

struct published_counts {
  std::size_t n;
  count_row timsort;
  count_row samplesort;
};

inline constexpr std::array<published_counts, 6> published_2002{{
    {32768,
     {32767, 32767, 32767, 449235, 33019, 33016, 188720, 65534},
     {32768, 32767, 32767, 453084, 453604, 32908, 130484, 469132}},
    {65536,
     {65535, 65535, 65535, 963924, 65767, 65802, 377634, 131070},
     {65536, 65535, 65535, 973111, 970464, 65686, 260019, 1004597}},
    {131072,
     {131071, 131071, 131071, 2058863, 131422, 131363, 755476, 262142},
     {131072, 131071, 131071, 2100019, 2102708, 131232, 555035, 2161268}},
    {262144,
     {262143, 262143, 262143, 4380148, 262446, 262466, 1511174, 524286},
     {262144, 262143, 262143, 4461471, 4442796, 262314, 1107826, 4584316}},
    {524288,
     {524287, 524287, 524287, 9285454, 524576, 524626, 3022584, 1048574},
     {524288, 524287, 524287, 9448146, 9368681, 524468, 2218562, 9691553}},
    {1048576,
     {1048575, 1048575, 1048575, 19621100, 1048854, 1048933, 6045418, 2097150},
     {1048576, 1048575, 1048575, 19950541, 20307955, 1048766, 4430616, 20433371}},
}};

}  // namespace timsort::cli
