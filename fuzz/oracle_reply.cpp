// An adapter's output: however it is cut into pieces, it is read the same way, and whatever is
// accepted can be judged.
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/evidence/merges.hpp"
#include "oracle/judge/judge.hpp"
#include "oracle/judge/results.hpp"
#include "oracle/port/protocol.hpp"

namespace {

using namespace timsort::oracle;

constexpr sort_limits limits{2000, 8};

// Bytes from 0x80 stand for whole words, which the fuzzer could hardly spell.
std::string spell(const std::uint8_t* data, std::size_t size) {
  constexpr std::array<const char*, 9> words = {
      "@timsort begin\n",     "@timsort alive\n",  "@timsort order",
      "\n@timsort nested",    "\n@timsort calls ", "\n@timsort end ok",
      "\n@timsort end error", "@timsort hello 1",  "\n@timsort end leak "};
  std::string text;
  for (std::size_t i = 0; i < size; i++) {
    const std::size_t word = data[i] - std::size_t{0x80};
    text += word < words.size() ? words[word] : std::string(1, static_cast<char>(data[i]));
  }
  return text + '\n';
}

std::optional<outcome> read_in_pieces(std::string_view text, std::size_t piece,
                                      std::size_t length) {
  reply_reader reader;
  reader.expect_reply(length, limits);
  try {
    for (std::size_t at = 0; at < text.size(); at += piece) reader.read(text.substr(at, piece));
  } catch (const protocol_error&) {
    return std::nullopt;
  }
  return reader.complete() ? std::optional(reader.take_outcome()) : std::nullopt;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text = spell(data, size);
  try {
    reply_reader().read(text);
  } catch (const protocol_error& error) {
    if (*error.what() == '\0') std::abort();
  }

  const key_list keys = {0, 1, 2, 0, 1, 2};
  const std::optional<outcome> whole = read_in_pieces(text, text.size(), keys.size());
  const std::optional<outcome> cut = read_in_pieces(text, size % 7 + 1, keys.size());
  if (whole.has_value() != cut.has_value()) std::abort();
  if (!whole) return 0;
  if (whole->order != cut->order || whole->calls != cut->calls || whole->message != cut->message) {
    std::abort();
  }

  sort_case input = case_of(keys);
  input.dialect = {"cpython-2.7", true};
  judge(input, {{}, {limits, *whole}}, {});
  read_merges(keys, whole->calls);
  const bool right = whole->order == std::vector<place>{0, 3, 1, 4, 2, 5};
  if (wrong_order(keys, whole->order).has_value() == right) std::abort();
  return 0;
}
