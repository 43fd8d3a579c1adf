// What the benchmark sorts.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <random>
#include <string>
#include <utility>
#include <vector>

namespace bench {

using numbers = std::vector<std::int64_t>;

struct pattern {
  std::string name;
  bool nearly_sorted;
  numbers keys;
};

// The eight patterns of the 2002 text, as int64.
inline std::vector<pattern> patterns(std::size_t n) {
  std::mt19937_64 random(2002);
  const auto draw = [&] { return static_cast<std::int64_t>(random()); };

  numbers shuffled(n);
  std::ranges::generate(shuffled, draw);
  numbers ascending = shuffled;
  std::ranges::sort(ascending);
  const numbers descending(ascending.rbegin(), ascending.rend());

  numbers exchanged = ascending;
  for (int k = 0; k < 3; ++k) {
    const std::size_t one = random() % n;
    std::swap(exchanged[one], exchanged[random() % n]);
  }
  numbers new_tail = ascending;
  std::generate(new_tail.end() - 10, new_tail.end(), draw);

  numbers four_values(n);
  numbers valley(n);
  for (std::size_t k = 0; k < n; ++k) {
    four_values[k] = static_cast<std::int64_t>(k % 4);
    valley[k] = static_cast<std::int64_t>(k < n / 2 ? n / 2 - 1 - k : k - n / 2);
  }
  return {{"random", false, shuffled},    {"descending", false, descending},
          {"ascending", true, ascending}, {"exchanged", true, exchanged},
          {"new_tail", true, new_tail},   {"four_values", false, four_values},
          {"equal", true, numbers(n, 1)}, {"valley", false, valley}};
}

// Of 8 to 31 random letters, so some lie inside the std::string and some on the heap.
inline std::vector<std::string> random_strings(std::size_t n) {
  std::mt19937_64 random(2002);
  std::vector<std::string> all(n);
  for (std::string& text : all) {
    text.resize(8 + random() % 24);
    for (char& letter : text) letter = static_cast<char>('a' + random() % 26);
  }
  return all;
}

// From `sorted` on, they count as nearly sorted. Noise is keys replaced at random, anywhere. A new
// tail is the last 2% replaced.
enum class shape { shuffled, reversed, few_keys, two_runs, sorted, noisy, noisier, new_tail };
inline constexpr std::array shape_names{"random", "reversed", "16 keys",  "2 runs",
                                        "sorted", "1% noise", "2% noise", "new tail"};

// Arrays of n keys below 2^31, end to end. Short arrays come in a batch, each with its own keys, so
// that the clock can time them and the branch predictor cannot learn them.
inline std::vector<int> keys_of(shape kind, std::size_t n) {
  constexpr std::size_t batch = 60000;
  std::mt19937 random(12345);
  const auto draw = [&] { return static_cast<int>(random() >> 1); };
  std::vector<int> keys(std::max<std::size_t>(1, batch / n) * n);
  for (int& key : keys) key = kind == shape::few_keys ? draw() % 16 << 24 : draw();
  for (int* first = keys.data(); first != keys.data() + keys.size(); first += n) {
    if (kind >= shape::sorted) std::sort(first, first + n);
    if (kind == shape::reversed) std::sort(first, first + n, std::greater{});
    if (kind == shape::two_runs) {
      std::sort(first, first + n / 2);
      std::sort(first + n / 2, first + n);
    }
    const std::size_t noise = kind == shape::noisy ? n / 100 : kind == shape::noisier ? n / 50 : 0;
    for (std::size_t k = 0; k < noise; ++k) first[random() % n] = draw();
    if (kind == shape::new_tail) std::generate(first + n - n / 50, first + n, draw);
  }
  return keys;
}

}  // namespace bench
