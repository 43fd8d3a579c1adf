// Phrases that several reports share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <timsort/options.hpp>

#include "oracle/text.hpp"

namespace timsort::cli {

using oracle::counted;
using oracle::with_commas;

// "103 68 36 23".
std::string spaced(std::span<const std::uint64_t> lengths);

// "103 > 68 + 36 does not hold", for the run at `place` of a stack that breaks R9.
std::string broken_invariant(std::span<const std::uint64_t> stack, std::size_t place);

// What to say when a sort of this many keys ends in TIMSORT_STACK_OVERFLOW.
std::string overflow_message(std::string_view dialect_name, std::size_t length);

// Throws unless the sort ended well, or with a full stack.
void require_finished(timsort_status status);

}  // namespace timsort::cli
