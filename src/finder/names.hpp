// What names say, and which of them a call uses.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

namespace timsort::finder {

enum class role : std::uint8_t {
  none,
  array,
  length,
  size,  // of an element
  start,
  end,
  cmp,
  less,
  key,
  context,
  reverse,
  ascending,
  minrun,
  chatter,  // a flag that makes the port print
  scratch,
};

role role_of(std::string_view parameter_name);

// Whether a name with a role is also in common use for other things, as `order` is.
bool is_vague(std::string_view parameter_name);

// In lower case, and without underscores, so that tim_sort and TimSort are the same.
std::string plain_name(std::string_view name);

// `sort` of `lib::TimSort.sort`.
std::string last_part(std::string_view name);

// The names that `code` reads: not members, keywords of arguments, keys of objects, or quoted text.
std::set<std::string> names_read(std::string_view code);

// Whether a call, as --call would say it, passes both ends of a range.
bool has_bounds(std::string_view call);

// Every word of `code` that could be a name.
std::set<std::string> words_in(std::string_view code);

}  // namespace timsort::finder
