// The keys that `sort` and `trace` work on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <timsort/handles.hpp>
#include <vector>

namespace timsort::cli {

class key_list {
 public:
  // Takes at most max_input_bytes. Throws input_error.
  explicit key_list(std::string bytes);

  std::size_t size() const { return keys_.size(); }

  // The key as it was written.
  std::string_view text(handle index) const {
    return std::string_view(text_).substr(at(index).offset, at(index).length);
  }

  // Three-way, by exact value.
  int compare(handle x, handle y) const {
    if (at(x).rank != at(y).rank) return at(x).rank < at(y).rank ? -1 : 1;
    return compare_exactly(x, y);
  }

  // Empty if there was none.
  const std::string& header() const { return header_; }

 private:
  struct key {
    std::int64_t rank;
    std::uint32_t offset;
    std::uint32_t length;
  };

  const key& at(handle index) const { return keys_[static_cast<std::size_t>(index)]; }
  int compare_exactly(handle x, handle y) const;

  std::string text_;
  std::string header_;
  std::vector<key> keys_;
};

// Says on standard error if it passed over a header.
key_list read_key_file(const std::string& path);

}  // namespace timsort::cli
