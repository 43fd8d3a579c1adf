#include "cli/xml.hpp"

#include "oracle/text.hpp"

namespace timsort::cli {

std::string xml_escaped(std::string_view text) {
  std::string xml;
  for (const char letter : oracle::printable(text)) {
    switch (letter) {
      case '&':
        xml += "&amp;";
        break;
      case '<':
        xml += "&lt;";
        break;
      case '>':
        xml += "&gt;";
        break;
      case '"':
        xml += "&quot;";
        break;
      default:
        xml += letter;
    }
  }
  return xml;
}

}  // namespace timsort::cli
