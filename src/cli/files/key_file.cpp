#include "cli/files/key_file.hpp"

#include <utility>

#include "cli/files/input.hpp"
#include "cli/files/number_list.hpp"

namespace timsort::cli {
namespace {

int compare_numbers(std::string_view x, std::string_view y) {
  return x == y ? 0 : compare(decimal::parse(x).value(), decimal::parse(y).value());
}

}  // namespace

key_list::key_list(std::string bytes) : text_(decode_text(std::move(bytes))) {
  header_ = read_number_list(text_, [&](std::string_view word, const decimal& value) {
    keys_.push_back({value.rank(), static_cast<std::uint32_t>(word.data() - text_.data()),
                     static_cast<std::uint32_t>(word.size())});
  });
}

int key_list::compare_exactly(handle x, handle y) const {
  return compare_numbers(text(x), text(y));
}

key_list read_key_file(const std::string& path) {
  key_list keys = parse_file(path, [](std::string bytes) { return key_list(std::move(bytes)); });
  note_header(path, keys.header());
  return keys;
}

}  // namespace timsort::cli
