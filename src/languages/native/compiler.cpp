#include "languages/native/compiler.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "languages/build_cache.hpp"
#include "oracle/text.hpp"
#include "os/customs.hpp"
#include "os/process.hpp"

namespace timsort::languages {
namespace {

namespace fs = std::filesystem;

// Each of a compiler's messages, with the lines that show its source. Those about the port's own
// files come first, and notes on the inside of libraries are left out.
word_list errors_in_order(const std::string& output) {
  word_list own;
  word_list other;
  word_list* current = nullptr;
  for (const std::string& line : split(output, '\n')) {
    const auto has = [&](const char* piece) { return line.find(piece) != std::string::npos; };
    if (!line.starts_with(' ') && !line.starts_with('\t')) {
      const bool is_own = !line.starts_with("/usr/") && !line.starts_with("timsort-adapter") &&
                          !line.starts_with("--call") && !line.starts_with("collect2");
      const bool is_error = has("error") || has("undefined") || has("cannot find");
      const bool leads_there = has("required from") || has("requested here");
      current = is_own && (is_error || leads_there) ? &own : is_error ? &other : nullptr;
    }
    if (current != nullptr && !has("       from ")) current->push_back(line);
  }
  return own.empty() && other.empty() ? split(output, '\n') : own + other;
}

// Whether a word of --cflags is a source or an object, which is not part of the port's own unit.
bool is_input(const std::string& word) {
  const word_list suffixes = {".c", ".cc", ".cpp", ".cxx",   ".C",   ".s",   ".S",
                              ".o", ".a",  ".so",  ".dylib", ".obj", ".lib", ".dll"};
  return !word.starts_with('-') &&
         std::ranges::count(suffixes, fs::path(word).extension().string()) != 0;
}

std::string usual_compiler(bool is_cpp) {
  const word_list names = split(is_cpp ? os::customs.cpp_compilers : os::customs.c_compilers, ' ');
  const auto found = std::ranges::find_if(
      names, [](const std::string& name) { return !os::find_program(name).empty(); });
  return found == names.end() ? names[0] : *found;
}

bool is_before_cpp17(const std::string& flag) {
  const word_list years = {"++98", "++03", "++0x", "++11", "++1y", "++14"};
  return flag.starts_with("-std=") && std::ranges::count(years, flag.substr(flag.size() - 4)) != 0;
}

}  // namespace

word_list operator+(word_list words, const word_list& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

compiler::compiler(const finder::request& port, bool is_cpp) : port_(port), is_cpp_(is_cpp) {
  if (port.is_builtin() || !fs::is_regular_file(port.where)) {
    throw std::invalid_argument("there is no file " + port.where);
  }
  const auto old = std::ranges::find_if(port.cflags, is_before_cpp17);
  if (old != port.cflags.end()) {
    throw std::invalid_argument(fmt::format(
        "{} cannot be obeyed: the port is compiled together with our elements, which need C++17. "
        "Give -std=c++17, which takes nearly all that older standards did.",
        *old));
  }
  path_ = (port.where.starts_with('-') || port.where.starts_with('@') ? "./" : "") + port.where;
  command_ = runtime_launch(port, "", is_cpp ? "a C++ compiler" : "a C compiler");
  if (port.runtime.empty()) {
    command_.command = words_of(environment(is_cpp ? "CXX" : "CC", usual_compiler(is_cpp)));
    if (command_.command.empty()) throw std::invalid_argument("$CC or $CXX is blank");
  }
  // We read some of its messages, so they must be in English.
  command_.environment = {"LC_ALL=C", "LANGUAGE="};
  version_ = compile({"--version"}).output;
  common_flags_ = {is_cpp ? "-std=gnu++20" : "-std=gnu11",
                   "-O1",
                   "-g1",
                   "-w",
                   "-fno-omit-frame-pointer",
                   is_cpp ? "-D_GLIBCXX_ASSERTIONS" : "-Wno-incompatible-pointer-types"};
  why_no_sanitizers_ = try_sanitizers();
  if (why_no_sanitizers_.empty()) common_flags_ = common_flags_ + sanitizer_flags();
}

word_list compiler::sanitizer_flags() const {
  // To pass null and a length of 0 to memcpy does no harm, and the next C standard allows it.
  // Nor does a step back by an unsigned offset, which sound ports take and only Clang reports.
  word_list all = {"-fsanitize=address,undefined",
                   "-fno-sanitize=nonnull-attribute,pointer-overflow,vptr",
                   "-fno-sanitize-recover=all"};
  // A port's calls through a comparator of another pointer type are its own affair.
  if (is_clang()) all.emplace_back("-fno-sanitize=function");
  // Templates are many small functions, and a call for each access is quicker to compile.
  if (!is_clang() && is_cpp_)
    all.emplace_back("--param=asan-instrumentation-with-call-threshold=0");
  return all;
}

// A program that does nothing is built with them and run, so that a sanitizer that is missing, or
// cannot start here, is never taken for the port's crash.
std::string compiler::try_sanitizers() const {
  if (std::ranges::count(port_.cflags, "-fno-sanitize=all") != 0) return "--cflags turns them off";
  const word_list flags = sanitizer_flags() + shared_flags() + split(os::customs.link_flags, ' ');
  const std::string name = std::string("empty").append(os::customs.program_suffix);
  const auto build = [&](const build_folder& folder) {
    compile(flags + word_list{"-x", language(),
                              folder.write("source", "int main(void) { return 0; }\n"), "-o",
                              (folder.path / name).string()});
  };
  try {
    const build_folder built =
        cached_build(fmt::format("{}{}{}", identity(), fmt::join(flags, " "), name), build);
    const os::launch empty{{(built.path / name).string()},
                           "",
                           {"ASAN_OPTIONS=" + environment("ASAN_OPTIONS") + ":detect_leaks=0"}};
    constexpr double seconds_to_start = 10;
    const tool_result ran = run_tool(empty, seconds_to_start);
    if (ran.succeeded) return "";
    return "even an empty program that has them " + (ran.timed_out ? "hangs" : ran.ending);
  } catch (const compile_error&) {
    return fmt::format("'{}' cannot build a program that has them", command_.command[0]);
  } catch (const os::start_error&) {
    return "";  // The cache's disk may allow no programs, which says nothing of the sanitizers.
  }
}

word_list compiler::shared_flags() const {
  word_list shared;
  std::ranges::copy_if(port_.cflags, std::back_inserter(shared), [](const std::string& word) {
    return word.starts_with("-m") || word.find("sanitize") != std::string::npos;
  });
  return shared;
}

word_list compiler::flags() const {
  word_list all = common_flags_ + word_list{"-ffunction-sections"};
  const fs::path folder = fs::absolute(port_.where).parent_path();
  for (const fs::path& near : {folder, folder / "..", folder / ".." / "include"}) {
    all.insert(all.end(), {"-idirafter", near.string()});
  }
  // What follows -include is a header, whatever it is called.
  for (const std::string& word : port_.cflags) {
    if (!is_input(word) || all.back() == "-include") all.push_back(word);
  }
  return all;
}

word_list compiler::adapter_flags() const {
  // C's comparator reads the elements there, so it needs the sanitizers.
  return (is_cpp_ ? word_list{"-O2", "-w"} : common_flags_) + shared_flags();
}

std::string compiler::identity() const {
  return fmt::format("{}{}", version_, fmt::join(command_.command, " "));
}

tool_result compiler::run(const word_list& arguments) const {
  os::launch plan = command_;
  plan.command = plan.command + arguments;
  return run_tool(plan);
}

tool_result compiler::compile(const word_list& arguments) const {
  tool_result result = run(arguments);
  if (!result.succeeded) throw error_of(result.errors);
  return result;
}

compile_error compiler::error_of(const std::string& errors) const {
  const char* advice =
      oracle::has_any(errors,
                      {"undefined reference", "ndefined symbol", "No such file", "file not found"})
          ? "Give other sources, libraries and -I folders with --cflags."
          : "If it counts on a header or a macro that its project supplies, give that too: "
            "--cflags '-include HEADER -DNAME=VALUE'";
  return {fmt::format("cannot compile {}{}\n{}", port_.where, quoted_lines(errors_in_order(errors)),
                      advice),
          errors};
}

}  // namespace timsort::languages
