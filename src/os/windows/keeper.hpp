// A second process of this program, which removes a temporary folder if the first cannot.
#pragma once

#include <string_view>

namespace timsort::os {

// Its first argument. The second is the random part of the folder's name.
inline constexpr std::string_view keeper_word = "--keep-temporary-folder";

// Waits for the end of standard input, and removes that folder.
void keep_temporary_folder(std::string_view letters);

}  // namespace timsort::os
