#include "languages/native/build.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <future>

#include "languages/native/gaps.hpp"
#include "oracle/text.hpp"
#include "os/customs.hpp"

namespace timsort::languages {
namespace {

// Every source of the user's can call it.
constexpr std::string_view our_declarations = "int TIMSORT_CMP(long long x, long long y);\n";

}  // namespace

native_builder::native_builder(const finder::request& port, bool is_cpp)
    : port_(port), is_cpp_(is_cpp), compiler_(port, is_cpp), folder_(temporary_folder()) {
  preludes_ = word_list{""} + preludes(is_cpp);
  flags_ =
      word_list{"-include", folder_.write("timsort-cmp.h", our_declarations)} + compiler_.flags();
}

std::string native_builder::preprocess() const {
  const word_list source = {"-E", "-x", compiler_.language(), compiler_.path(), "-x", "none"};
  return compiler_.compile(compiler_.flags() + source + port_.cflags).output;
}

std::vector<bool> native_builder::answers(const std::string& before, const std::string& after,
                                          const std::vector<question>& questions) {
  // A question that is true fails its assertion, and has no other error. So does the first
  // line, before which any error is the port's own.
  const char* assertion = is_cpp_ ? "static_assert" : "_Static_assert";
  std::string text = fmt::format("{}{}(0, \"timsort-begin\");\n", after, assertion);
  for (std::size_t at = 0; at < questions.size(); at++) {
    text += fmt::format("#line {} \"timsort-question\"\n{} {}(!({}), \"timsort-true\"); {}\n",
                        at + 1, questions[at].opening, assertion, questions[at].condition,
                        questions[at].closing);
  }
  const word_list quietly = compiler_.is_clang() ? word_list{"-ferror-limit=0"} : word_list{};
  std::string errors;
  with_prelude([&](const std::string& prelude) {
    errors =
        compiler_.run(unit(before + prelude, text) + quietly + word_list{"-fsyntax-only"}).errors;
    const std::string own = errors.substr(0, errors.rfind('\n', errors.find("timsort-begin")) + 1);
    if (oracle::has_any(own, {"error:"})) throw compiler_.error_of(own);
  });
  std::vector<bool> is_true(questions.size());
  std::vector<bool> is_malformed(questions.size());
  for (const std::string& line : split(errors, '\n')) {
    constexpr std::string_view mark = "timsort-question:";
    if (!line.starts_with(mark) || !oracle::has_any(line, {" error: "})) continue;
    const std::size_t at = std::stoul(line.substr(mark.size())) - 1;
    if (at >= questions.size()) continue;
    if (!oracle::has_any(line, {"timsort-true"})) is_malformed[at] = true;
    is_true[at] = !is_malformed[at];
  }
  return is_true;
}

std::string native_builder::program(const std::string& adapter, const std::string& before,
                                    const std::string& after, const word_list& more_flags) {
  std::future<build_folder> own =
      std::async(std::launch::async, [&] { return adapter_object(adapter); });
  word_list objects = {new_path()};
  with_prelude([&](const std::string& prelude) {
    compiler_.compile(unit(before + prelude, after) + more_flags +
                      word_list{"-c", "-o", objects[0]});
  });
  const build_folder adapter_folder = own.get();
  objects.push_back((adapter_folder.path / "unit.o").string());
  const std::scoped_lock one_at_a_time(linking_);
  while (true) {
    try {
      return link(objects + other_objects_);
    } catch (const compile_error& error) {
      const word_list missing = undefined_symbols(error.errors);
      if (missing.empty() || !add_source_of(missing[0], objects + other_objects_)) throw;
    }
  }
}

std::string native_builder::new_path() {
  return (folder_.path / fmt::format("timsort-{}", files_made_++)).string();
}

word_list native_builder::unit(const std::string& before, const std::string& after) {
  const std::string name = std::to_string(files_made_++);
  return flags_ + word_list{"-Dmain=timsort_port_main",
                            "-include",
                            folder_.write("before" + name, before),
                            "-include",
                            compiler_.path(),
                            "-x",
                            compiler_.language(),
                            folder_.write("call" + name, after)};
}

// If no prelude helps, the error is that of the port as it stands.
void native_builder::with_prelude(const std::function<void(const std::string&)>& compile) {
  std::exception_ptr first;
  for (std::size_t at = prelude_in_use_; at < preludes_.size(); at++) {
    try {
      compile(preludes_[at]);
      prelude_in_use_ = at;
      return;
    } catch (const compile_error& error) {
      if (!first) first = std::current_exception();
      if (!lacks_a_declaration(error.errors)) break;
    }
  }
  std::rethrow_exception(first);
}

build_folder native_builder::adapter_object(const std::string& source) const {
  const word_list flags = compiler_.adapter_flags();
  const auto build = [&](const build_folder& folder) {
    compiler_.compile(flags + word_list{"-c", "-x", compiler_.language(),
                                        folder.write("source", source), "-o",
                                        (folder.path / "unit.o").string()});
  };
  return cached_build(fmt::format("{}{}{}", compiler_.identity(), fmt::join(flags, " "), source),
                      build);
}

std::string native_builder::link(const word_list& objects) {
  std::string program = new_path().append(os::customs.program_suffix);
  compiler_.compile(flags_ + objects + split(os::customs.link_flags, ' ') +
                    word_list{"-Dmain=timsort_port_main", "-o", program} + port_.cflags +
                    word_list{"-lm"});
  return program;
}

// The linker is the judge of which source defines it. If several do, the user must choose.
bool native_builder::add_source_of(const std::string& symbol, const word_list& objects) {
  std::vector<std::pair<std::string, std::string>> found;  // each source, and its object
  for (const std::filesystem::path& source : sources_that_mention(symbol, port_.where, is_cpp_)) {
    const std::string object = new_path();
    try {
      compiler_.compile(flags_ +
                        word_list{fmt::format("-Dmain=timsort_main_{}", files_made_.load()), "-x",
                                  compiler_.language(), source.string(), "-c", "-o", object});
      link(objects + word_list{object});
    } catch (const compile_error& error) {
      const word_list missing = undefined_symbols(error.errors);
      if (missing.empty() || std::ranges::count(missing, symbol) != 0) continue;
    }
    const bool is_namesake = source.stem() == std::filesystem::path(port_.where).stem();
    if (is_namesake) found.clear();
    found.emplace_back(std::filesystem::proximate(source).generic_string(), object);
    if (is_namesake) break;
  }
  if (found.size() > 1) {
    std::string choices;
    for (const auto& [source, object] : found) choices += "\n  --cflags " + os::shell_word(source);
    throw finder::build_error(oracle::printable(fmt::format(
        "{} needs {}, which several sources define; add one:{}", port_.where, symbol, choices)));
  }
  if (found.empty()) return false;
  other_sources_.push_back(found[0].first);
  other_objects_.push_back(found[0].second);
  return true;
}

}  // namespace timsort::languages
