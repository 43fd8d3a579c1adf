// Keeps users' text from becoming markup, in JUnit reports and SVG pictures.
#pragma once

#include <string>
#include <string_view>

namespace timsort::cli {

// For an element's content, or an attribute in double quotes.
std::string xml_escaped(std::string_view text);

}  // namespace timsort::cli
