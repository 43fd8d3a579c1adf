// Inputs with the structure that timsort reacts to. The property tests and the fuzzers both
// describe their inputs with these, since uniform random keys reach little of the kernel.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <random>
#include <vector>

namespace support {

using keys = std::vector<int>;

enum class direction { up, down, shuffled };

// A stretch of input: blocks of close keys, with gaps between them that other stretches fall into.
// Merging two stretches then moves about a block at a time, so `block` aims at the gallop
// threshold and the probes, and `ties` at stability.
struct stretch {
  int length = 1;
  direction way = direction::up;
  int start = 0;
  int block = 1;  // keys in a block
  int gap = 1;    // the step between blocks
  int ties = 1;   // how often each key is repeated
};

inline std::ostream& operator<<(std::ostream& out, const stretch& s) {
  return out << "{length " << s.length << ", way " << static_cast<int>(s.way) << ", start "
             << s.start << ", block " << s.block << ", gap " << s.gap << ", ties " << s.ties << "}";
}

inline void scramble(keys::iterator first, keys::iterator last, std::size_t seed) {
  std::minstd_rand random(seed);
  for (auto n = last - first; n > 1; --n) {
    std::swap(first[n - 1], first[static_cast<std::ptrdiff_t>(random()) % n]);
  }
}

inline keys keys_of(const std::vector<stretch>& stretches) {
  keys all;
  for (const stretch& s : stretches) {
    for (int k = 0; k < s.length; ++k) all.push_back(s.start + k / s.ties + k / s.block * s.gap);
    const auto first = all.end() - s.length;
    if (s.way == direction::down) std::reverse(first, all.end());
    if (s.way == direction::shuffled) scramble(first, all.end(), all.size());
  }
  return all;
}

// Makes the input of a merge, and returns `mid` as an offset.
inline std::ptrdiff_t sort_halves(keys& input, std::size_t mid) {
  const auto middle = input.begin() + static_cast<std::ptrdiff_t>(mid);
  std::sort(input.begin(), middle);
  std::sort(middle, input.end());
  return middle - input.begin();
}

// Ascending runs of exactly these lengths. All but the last must be at least 2.
inline keys keys_with_runs(const std::vector<std::size_t>& lengths) {
  keys all;
  for (const std::size_t length : lengths) {
    for (std::size_t k = 0; k < length; ++k) all.push_back(static_cast<int>(k));
  }
  return all;
}

}  // namespace support
