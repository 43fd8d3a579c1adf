// Any bytes are refused with an input_error, or give keys that are in a consistent order and that
// read back the same once printed.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

#include "cli/files/input.hpp"
#include "cli/files/key_file.hpp"

namespace {

using timsort::handle;
using timsort::cli::key_list;

void check(const key_list& keys) {
  std::vector<handle> order = timsort::indices(keys.size());
  const auto compare = [&](handle x, handle y) { return keys.compare(x, y); };
  if (timsort::sort_handles(order, compare) != TIMSORT_OK) std::abort();

  std::string printed;
  for (const handle index : order) printed.append(keys.text(index)).append("\n");
  // What has a decimal comma or grouped digits needs its table, and strtod cannot read it.
  const bool has_marks = printed.find_first_of(", '_\xA0\xE2") != std::string::npos;
  const auto is_about_marks = [](const std::string& note) { return note.starts_with("took ','"); };
  if (has_marks || std::ranges::any_of(keys.notes, is_about_marks)) return;
  const key_list again(printed);
  if (again.size() != keys.size()) std::abort();

  // The C library's rounding is a second opinion: it may tie two keys, but never reverses them.
  double previous = -HUGE_VAL;
  for (const handle index : timsort::indices(again.size())) {
    const double value = std::strtod(std::string(again.text(index)).c_str(), nullptr);
    if (!(previous <= value)) std::abort();
    previous = value;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(data, data + size);
  // A case can ask for millions of keys in a few bytes. oracle_case.cpp reads those, with a limit.
  if (text.find("runs") != std::string::npos) return 0;
  for (const timsort::cli::column_choice& column : {timsort::cli::column_choice(), {"2"}, {"b"}}) {
    std::optional<key_list> keys;
    try {
      keys.emplace(text, column);
    } catch (const timsort::cli::input_error&) {
      continue;
    }
    check(*keys);
  }
  return 0;
}
