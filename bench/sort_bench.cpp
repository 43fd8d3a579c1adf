// usage: sort_bench [--rounds N] [TEXT]
// Prints each sort's time over std::stable_sort's. See docs/speed.md.
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <deque>
#include <exception>
#include <functional>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "inputs.hpp"
#include "table.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

using bench::table;
using enum bench::shape;
using std::vector;

struct cell {
  bench::shape kind;
  std::size_t n;
};

// An array of ints of the first size is beyond the second-level cache. One of the second is in it.
constexpr std::size_t big = 1 << 20;
constexpr std::size_t medium = 1 << 17;

const vector<cell> every_cell{{shuffled, 2},      {shuffled, 4},    {shuffled, 10},
                              {shuffled, 30},     {shuffled, 1000}, {shuffled, medium},
                              {shuffled, big},    {sorted, medium}, {reversed, medium},
                              {few_keys, medium}, {noisy, medium},  {two_runs, medium}};
const vector<cell> main_cells{
    {shuffled, 10}, {shuffled, 1000}, {shuffled, medium}, {few_keys, medium}, {noisy, medium}};
const vector<cell> ordered_cells{
    {shuffled, 300000}, {sorted, 300000}, {noisier, 1000}, {noisier, 300000}, {new_tail, 300000}};

// `make` turns a key into an element.
template <class Container, class Make, class Less = std::less<>>
void add_type(table& rows, const std::string& type, const vector<cell>& cells, Make make,
              Less less = {}) {
  if (!rows.wants(type)) return;
  for (const auto [kind, n] : cells) {
    Container input;
    for (const int key : bench::keys_of(kind, n)) input.push_back(make(key));
    rows.add(type, bench::shape_names[static_cast<std::size_t>(kind)], kind >= sorted, n, input,
             less);
  }
}

template <std::size_t Bytes>
struct record {
  std::conditional_t<Bytes % 8 == 0, std::int64_t, std::int32_t> key;
  std::array<char, Bytes - sizeof key> rest;
};

template <std::size_t Bytes>
void add_records(table& rows, const vector<cell>& cells) {
  add_type<vector<record<Bytes>>>(
      rows, std::to_string(Bytes) + "-byte record", cells,
      [](int key) {
        return record<Bytes>{key, {}};
      },
      [](const auto& x, const auto& y) { return x.key < y.key; });
}

// Keys that lie apart from the elements. They are overwritten by the next input's.
class key_store {
 public:
  const int* keep(int key) { return &(keys_[used_++ % medium] = key); }
  const int* data() const { return keys_.data(); }

 private:
  vector<int> keys_ = vector<int>(medium);
  std::size_t used_ = 0;
};

std::string text_of(int key) {
  const std::string digits = std::to_string(key);
  return std::string(10 - digits.size(), '0') + digits + "-suffix---";
}

void common_types(table& rows) {
  const std::identity same;
  add_type<vector<int>>(rows, "int", every_cell, same);
  add_type<vector<double>>(rows, "double", main_cells, [](int key) { return key * 0.5; });
  const volatile int unknown_zero = 0;
  add_type<vector<int>>(rows, "int, lambda with state", main_cells, same,
                        [mask = unknown_zero](int x, int y) { return (x ^ mask) < (y ^ mask); });
  add_type<std::deque<int>>(rows, "deque<int>", main_cells, same);
  add_type<vector<std::pair<int, int>>>(
      rows, "pair<int, int>", every_cell, [](int key) { return std::pair(key, 0); },
      [](const auto& x, const auto& y) { return x.first < y.first; });
  add_records<16>(rows, every_cell);
  add_records<64>(rows, main_cells);
  add_records<256>(rows, {{shuffled, 1000}, {shuffled, medium}});
  key_store store;
  add_type<vector<const int*>>(
      rows, "pointer to int", main_cells, [&](int key) { return store.keep(key); },
      [](const int* x, const int* y) { return *x < *y; });
  add_type<vector<std::string>>(rows, "string of 20 letters", main_cells, text_of);
}

struct person {
  std::string name;
  int age;
};
const auto person_of = [](int key) { return person{"name", key}; };
const auto by_age = [](const person& x, const person& y) { return x.age < y.age; };

void other_types(table& rows) {
  add_records<32>(rows, main_cells);
  add_type<vector<std::tuple<int, int, int>>>(rows, "tuple of three ints", main_cells, [](int key) {
    return std::tuple(key >> 24, key >> 12 & 4095, key & 4095);
  });
  add_type<vector<person>>(rows, "string and int", main_cells, person_of, by_age);
  add_type<std::deque<person>>(rows, "deque of string and int", main_cells, person_of, by_age);
  key_store store;
  add_type<vector<int>>(
      rows, "index into a table", main_cells,
      [&](int key) { return static_cast<int>(store.keep(key) - store.data()); },
      [keys = store.data()](int x, int y) { return keys[x] < keys[y]; });
  add_type<vector<int>>(
      rows, "int, function pointer", main_cells, std::identity{},
      +[](int x, int y) { return x < y; });
  std::deque<std::string> texts;
  add_type<vector<std::string_view>>(rows, "string_view", main_cells, [&](int key) {
    return std::string_view(texts.emplace_back(text_of(key)));
  });
}

// Timsort's home ground.
void mostly_in_order(table& rows) {
  add_records<12>(rows, ordered_cells);
  add_records<24>(rows, ordered_cells);
  add_records<40>(rows, ordered_cells);
  add_records<128>(rows, ordered_cells);
  const volatile float unknown_one = 1;
  add_type<vector<float>>(
      rows, "float, lambda with state", ordered_cells,
      [](int key) { return static_cast<float>(key); },
      [sign = unknown_one](float x, float y) { return x * sign < y * sign; });
  add_type<vector<person>>(rows, "string and int", ordered_cells, person_of, by_age);
}

void patterns_of_2002(table& rows) {
  if (!rows.wants("int64")) return;
  for (const auto& [name, nearly_sorted, input] : bench::patterns(big)) {
    rows.add("int64", name, nearly_sorted, big, input, std::less{});
  }
}

void random_strings(table& rows) {
  if (!rows.wants("8 to 31 letters")) return;
  const auto input = bench::random_strings(1 << 18);
  rows.add("8 to 31 letters", "random", false, input.size(), input, std::less{});
}

// Otherwise whichever sort asks for fresh memory pays for the page faults.
void keep_the_heap_warm() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
}

bench::settings settings_from(int argc, char** argv) {
  bench::settings how;
  for (int k = 1; k < argc; ++k) {
    if (argv[k] == std::string_view("--rounds") && k + 1 < argc && std::atoi(argv[k + 1]) > 0) {
      how.rounds = static_cast<std::size_t>(std::atoi(argv[++k]));
    } else if (argv[k][0] != '-' && how.only.empty()) {
      how.only = argv[k];
    } else {
      throw std::invalid_argument("usage: ./dev bench [--rounds N] [TEXT]");
    }
  }
  return how;
}

}  // namespace

int main(int argc, char** argv) try {
  keep_the_heap_warm();
  const bench::settings how = settings_from(argc, argv);
  std::printf("The rival is %s.\n", bench::rival_name);
  int cells = 0;
  for (const auto& [title, fill] : {std::pair("common types", &common_types),
                                    {"other types", &other_types},
                                    {"mostly in order", &mostly_in_order},
                                    {"2002 patterns", &patterns_of_2002},
                                    {"random strings", &random_strings}}) {
    table rows(title, how);
    fill(rows);
    cells += rows.sum_up();
  }
  if (cells == 0)
    throw std::invalid_argument("no table or type has '" + how.only + "' in its name");
  return 0;
} catch (const std::exception& failure) {
  std::fprintf(stderr, "%s\n", failure.what());
  return 2;
}
