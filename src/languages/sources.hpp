// The files of each language's adapter/ folder, which are built into the program.
#pragma once

#include <string_view>

namespace timsort::languages {

// A program in one file.
struct adapter_source {
  std::string_view file_name;
  std::string_view text;
};

// The file, made whole: each line that ends in the comment `part: NAME` gives way to that file of
// the same folder, which is put in only once.
const adapter_source& adapter_file(std::string_view language, std::string_view name);

}  // namespace timsort::languages
