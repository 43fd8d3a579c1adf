#include "languages/native/gaps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <set>
#include <sstream>

#include "languages/tool.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

namespace fs = std::filesystem;

// Each costs a compilation.
constexpr std::size_t most_sources_tried = 12;

std::string includes_of(std::string_view headers) {
  std::string lines;
  for (const std::string& name : split(headers, ' ')) lines += fmt::format("#include <{}>\n", name);
  return lines;
}

// `push` in `lib::Stack<int>::push[abi:cxx11](int)`, and the class's name for a destructor.
std::string_view last_name_in(std::string_view symbol) {
  symbol = symbol.substr(0, symbol.find_first_of("(["));
  if (symbol.ends_with('>')) symbol = symbol.substr(0, symbol.find('<'));
  return symbol.substr(symbol.find_last_of(": ~") + 1);
}

bool mentions_name(const fs::path& file, std::string_view name) {
  std::ostringstream text;
  text << std::ifstream(file).rdbuf();
  return text.str().find(name) != std::string::npos;
}

}  // namespace

bool lacks_a_declaration(std::string_view errors) {
  return oracle::has_any(
      errors, {"not declared", "not been declared", "undeclared", "does not name a",
               "is not a member of", "in namespace 'std'", "unknown type name", "no template named",
               "incomplete type", "undefined template", "implicit declaration", "no arguments to"});
}

std::vector<std::string> preludes(bool is_cpp) {
  const std::string of_c = includes_of(
      "assert.h limits.h math.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h time.h");
  if (!is_cpp) return {of_c};
  const std::string of_cpp =
      of_c + includes_of(
                 "algorithm array cmath deque functional iostream iterator limits list memory "
                 "numeric stack stdexcept string tuple utility vector");
  return {of_cpp, of_cpp + "using namespace std;\n"};
}

std::vector<std::string> undefined_symbols(std::string_view errors) {
  std::vector<std::string> symbols;
  for (const std::string& line : split(errors, '\n')) {
    // GNU ld's words, and then those of lld and mold.
    for (const std::string_view lead : {"undefined reference to ", "undefined symbol: "}) {
      const std::size_t at = line.find(lead);
      if (at == std::string::npos) continue;
      std::string symbol = line.substr(at + lead.size());
      std::erase_if(symbol, [](char letter) { return letter == '`' || letter == '\''; });
      symbols.push_back(std::move(symbol));
    }
    // Apple's. It gives a C function's name an underscore.
    if (line.starts_with("  \"") && line.ends_with("\", referenced from:")) {
      const std::size_t start = line[3] == '_' ? 4 : 3;
      symbols.push_back(line.substr(start, line.rfind('"') - start));
    }
  }
  return symbols;
}

std::vector<fs::path> sources_that_mention(std::string_view symbol, const fs::path& port,
                                           bool is_cpp) {
  const std::vector<std::string> suffixes = split(is_cpp ? ".cpp .cc .cxx" : ".c", ' ');
  const std::string_view name = last_name_in(symbol);
  const fs::path folder = fs::canonical(fs::absolute(port).parent_path());
  std::set<fs::path> found;
  std::error_code error;
  for (const fs::path& near : {folder, folder / "src", folder.parent_path() / "src"}) {
    for (const fs::directory_entry& file : fs::directory_iterator(near, error)) {
      if (std::ranges::count(suffixes, file.path().extension().string()) != 0 &&
          file.is_regular_file(error) && !fs::equivalent(file, port, error) && !name.empty() &&
          mentions_name(file, name)) {
        found.insert(file);
      }
    }
  }
  std::vector<fs::path> sources(found.begin(), found.end());
  const auto others = std::ranges::stable_partition(
      sources, [&](const fs::path& source) { return source.stem() == port.stem(); });
  if (others.size() > most_sources_tried) sources.erase(others.begin(), others.end());
  return sources;
}

}  // namespace timsort::languages
