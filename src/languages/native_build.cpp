#include "languages/native_build.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "languages/native_gaps.hpp"
#include "oracle/text.hpp"

namespace timsort::languages {
namespace {

namespace fs = std::filesystem;
using word_list = std::vector<std::string>;

// What only a demo calls need not be there to be linked.
#ifdef __APPLE__
constexpr const char* drop_unused_code = "-Wl,-dead_strip";
#else
constexpr const char* drop_unused_code = "-Wl,--gc-sections";
#endif

class compile_error : public build_error {
 public:
  compile_error(const std::string& message, std::string all_errors)
      : build_error(message), errors(std::move(all_errors)) {}

  std::string errors;
};

word_list operator+(word_list words, const word_list& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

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
  const word_list suffixes = {".c", ".cc", ".cpp", ".cxx", ".C", ".s", ".S", ".o", ".a", ".so"};
  return !word.starts_with('-') &&
         std::ranges::count(suffixes, fs::path(word).extension().native()) != 0;
}

// A cached build's messages must not depend on the folder in which it was made.
std::string no_folder() {
  return fmt::format("-fdebug-prefix-map={}=.", fs::current_path().native());
}

bool is_before_cpp17(const std::string& flag) {
  const word_list years = {"++98", "++03", "++0x", "++11", "++1y", "++14"};
  return flag.starts_with("-std=") && std::ranges::count(years, flag.substr(flag.size() - 4)) != 0;
}

}  // namespace

native_builder::native_builder(const hosted_port& port, bool is_cpp)
    : port_(port), is_cpp_(is_cpp) {
  if (port.is_builtin() || !fs::is_regular_file(port.where)) {
    throw std::invalid_argument("there is no file " + port.where);
  }
  path_ = (port.where.starts_with('-') || port.where.starts_with('@') ? "./" : "") + port.where;
  // The adapter needs C++17, which takes nearly all that older standards did.
  cflags_ = port.cflags;
  std::ranges::replace_if(cflags_, is_before_cpp17, "-std=gnu++17");
  compiler_ = runtime_launch(port, "", is_cpp ? "a C++ compiler" : "a C compiler");
  if (port.runtime.empty()) {
    compiler_.command = words_of(is_cpp ? environment("CXX", "c++") : environment("CC", "cc"));
    if (compiler_.command.empty()) throw std::invalid_argument("$CC or $CXX is blank");
  }
  // To pass null and a length of 0 to memcpy does no harm, and the next C standard allows it.
  // Nor does a step back by an unsigned offset, which sound ports take and only Clang reports.
  common_flags_ = {is_cpp ? "-std=gnu++20" : "-std=gnu11",
                   "-O1",
                   "-g1",
                   "-w",
                   "-fsanitize=address,undefined",
                   "-fno-sanitize=nonnull-attribute,pointer-overflow,vptr",
                   "-fno-sanitize-recover=all",
                   "-fno-omit-frame-pointer",
                   is_cpp ? "-D_GLIBCXX_ASSERTIONS" : "-Wno-incompatible-pointer-types"};
  flags_ = common_flags_ + word_list{no_folder(), "-ffunction-sections"};
  const fs::path folder = fs::absolute(port.where).parent_path();
  for (const fs::path& near : {folder, folder / "..", folder / ".." / "include"}) {
    flags_.insert(flags_.end(), {"-idirafter", near});
  }
}

std::string native_builder::preprocess() {
  const tool_result version = compile({"--version"});
  // A port's calls through a comparator of another pointer type are its own affair.
  if (version.output.find("clang") != std::string::npos) {
    flags_.emplace_back("-fno-sanitize=function");
  }
  tools_ = fmt::format("{}{} {}\n", version.output, fmt::join(compiler_.command, " "),
                       fmt::join(flags_ + cflags_, "\n"));
  std::string text =
      compile(flags_ + word_list{"-E", "-x", language(), path_, "-x", "none"} + cflags_).output;
  inputs_ = tools_ + fs::absolute(port_.where).native() + text + linked_files();
  return text;
}

native_program native_builder::program(const std::string& adapter, const std::string& before,
                                       const std::string& after) const {
  std::vector<object> objects = {call_object_with_prelude(before, after), adapter_object(adapter)};
  for (word_list others;;) {
    try {
      return {link(objects), others};
    } catch (const compile_error& error) {
      const word_list missing = undefined_symbols(error.errors);
      const auto source = missing.empty() ? std::nullopt : source_that_defines(missing[0], objects);
      if (!source) throw;
      objects.push_back(source_object(*source));
      others.push_back(fs::proximate(*source));
    }
  }
}

// For compiling one source.
word_list native_builder::options() const {
  word_list given = cflags_;
  std::erase_if(given, is_input);
  return flags_ + given;
}

tool_result native_builder::compile(const word_list& arguments) const {
  launch plan = compiler_;
  plan.command = plan.command + arguments;
  tool_result result = run_tool(plan);
  if (result.succeeded) return result;
  const char* advice =
      has_any(result.errors, {"libasan", "-lasan", "clang_rt"})
          ? "\nInstall the compiler's sanitizers, or do without: --cflags=-fno-sanitize=all"
      : has_any(result.errors, {"undefined", "No such file", "file not found"})
          ? "\nGive other sources, libraries and -I folders with --cflags."
          : "";
  throw compile_error(fmt::format("cannot compile {}{}{}", port_.where,
                                  quoted_lines(errors_in_order(result.errors)), advice),
                      result.errors);
}

// The objects and libraries that --cflags names, which the preprocessor does not read.
std::string native_builder::linked_files() const {
  word_list folders;
  word_list libraries;
  std::string stamps;
  for (std::size_t i = 0; i < cflags_.size(); i++) {
    const std::string& word = cflags_[i];
    if (word.starts_with("-L") || word.starts_with("-l")) {
      const bool is_apart = word.size() == 2 && i + 1 < cflags_.size();
      (word[1] == 'L' ? folders : libraries).push_back(is_apart ? cflags_[i + 1] : word.substr(2));
    }
    stamps += file_stamp(word.starts_with('@') ? word.substr(1) : word);
  }
  for (const std::string& folder : folders) {
    for (const std::string& library : libraries) {
      stamps += file_stamp(fs::path(folder) / ("lib" + library + ".a"));
    }
  }
  return stamps;
}

// It has only those flags of the user's that must agree throughout.
native_builder::object native_builder::adapter_object(const std::string& source) const {
  // C's comparator reads the elements there, so it needs the sanitizers.
  word_list flags = is_cpp_ ? word_list{"-O2", "-w"} : common_flags_;
  std::ranges::copy_if(cflags_, std::back_inserter(flags), [](const std::string& word) {
    return word.starts_with("-m") || word.find("sanitize") != std::string::npos;
  });
  const std::string inputs = fmt::format("{}{}{}", tools_.substr(0, tools_.find('\n')),
                                         fmt::join(compiler_.command + flags, " "), source);
  const auto build = [&](const build_folder& folder) {
    (void)compile(flags + word_list{no_folder(), "-c", "-x", language(),
                                    folder.write("source", source), "-o", folder.path / "unit.o"});
  };
  return {inputs, cached_build("object" + inputs, build)};
}

native_builder::object native_builder::call_object(const std::string& before,
                                                   const std::string& after) const {
  const std::string inputs = inputs_ + before + after;
  const auto build = [&](const build_folder& folder) {
    (void)compile(options() + word_list{"-Dmain=timsort_port_main", "-include",
                                        folder.write("before", before), "-include", path_, "-x",
                                        language(), folder.write("call", after), "-c", "-o",
                                        folder.path / "unit.o"});
  };
  return {inputs, cached_build("object" + inputs, build)};
}

// If no prelude helps, the error is that of the port as it stands.
native_builder::object native_builder::call_object_with_prelude(const std::string& before,
                                                                const std::string& after) const {
  try {
    return call_object(before, after);
  } catch (const compile_error& error) {
    std::string errors = error.errors;
    for (const std::string& prelude : preludes(is_cpp_)) {
      if (!lacks_a_declaration(errors)) break;
      try {
        return call_object(before + prelude, after);
      } catch (const compile_error& again) {
        errors = again.errors;
      }
    }
    throw;
  }
}

native_builder::object native_builder::source_object(const fs::path& source) const {
  const std::string own_main = fmt::format("-Dmain=timsort_main_{}", fs::hash_value(source));
  const word_list arguments = options() + word_list{own_main, "-x", language(), source};
  const std::string inputs = tools_ + compile(arguments + word_list{"-E"}).output;
  const auto build = [&](const build_folder& folder) {
    (void)compile(arguments + word_list{"-c", "-o", folder.path / "unit.o"});
  };
  return {inputs, cached_build("object" + inputs, build)};
}

build_folder native_builder::link(const std::vector<object>& objects) const {
  std::string inputs;
  word_list files;
  for (const object& one : objects) {
    inputs += one.inputs;
    files.push_back(one.folder.path / "unit.o");
  }
  return cached_build(inputs, [&](const build_folder& folder) {
    (void)compile(
        flags_ + files +
        word_list{"-Dmain=timsort_port_main", drop_unused_code, "-o", folder.path / "adapter"} +
        cflags_ + word_list{"-lm"});
  });
}

// The linker is the judge of that. If several sources do, the user must choose.
std::optional<fs::path> native_builder::source_that_defines(
    const std::string& symbol, const std::vector<object>& objects) const {
  const auto defines_it = [&](const fs::path& source) {
    try {
      std::vector<object> more = objects;
      more.push_back(source_object(source));
      (void)link(more);
      return true;
    } catch (const compile_error& error) {
      const word_list missing = undefined_symbols(error.errors);
      return !missing.empty() && std::ranges::count(missing, symbol) == 0;
    }
  };
  word_list found;
  for (const fs::path& source : sources_that_mention(symbol, port_.where, is_cpp_)) {
    if (!defines_it(source)) continue;
    if (source.stem() == fs::path(port_.where).stem()) return source;
    found.push_back(source);
  }
  if (found.size() < 2) return found.empty() ? std::nullopt : std::optional(found[0]);
  for (std::string& source : found) source = "--cflags " + shell_word(fs::proximate(source));
  throw build_error(
      printable(fmt::format("{} needs {}, which several sources define; add one:\n  {}",
                            port_.where, symbol, fmt::join(found, "\n  "))));
}

}  // namespace timsort::languages
