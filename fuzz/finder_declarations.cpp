// Any text, as a C or C++ file, as a runner's list of functions, and as a call.
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "finder/entry.hpp"
#include "finder/names.hpp"
#include "finder/ways.hpp"
#include "languages/native/declarations.hpp"

namespace {

using namespace timsort;

void find_ways(const std::vector<finder::function>& functions) {
  constexpr std::size_t most = 16;  // The finder is slow on more, and does nothing new.
  if (functions.size() > most) return;
  for (const finder::function& sort : finder::entries_of(functions, "")) {
    if (sort.all_parameters().size() > most) continue;
    for (const finder::way& one : finder::ways_into(sort, {})) {
      if (one.empty()) std::abort();
    }
    finder::outline_of(sort, {});
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  for (const bool is_cpp : {false, true}) {
    std::vector<finder::function> functions;
    for (const auto& one : languages::declared_in(languages::own_code_of(text), is_cpp)) {
      if (one.types.size() != one.function.all_parameters().size()) std::abort();
      functions.push_back(one.function);
    }
    find_ways(functions);
  }
  for (const std::string& name : finder::names_read(text)) {
    if (text.find(name) == text.npos) std::abort();
  }
  try {
    find_ways(finder::read_functions(text));
  } catch (const std::runtime_error&) {
    return 0;  // Most texts are no list.
  }
  return 0;
}
