#include "languages/rust/project.hpp"

#include <fmt/format.h>

#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

#include "languages/sources.hpp"

namespace timsort::languages::rust {
namespace {

namespace fs = std::filesystem;

constexpr const char* if_rust_is_missing = "Install Rust, or name its rustc with --runtime";

tool_result run_or_explain(const os::launch& plan, const std::string& failure) {
  tool_result result = run_tool(plan);
  if (result.succeeded) return result;
  throw std::runtime_error(failure + ":" + quoted_lines(split(result.errors, '\n')));
}

build_folder build_host_crate(const std::string& rustc) {
  const std::string version =
      run_or_explain({{rustc, "-vV"}, if_rust_is_missing}, rustc + " does not run").output;
  const std::string_view source = adapter_file("rust", "host.rs").text;
  return cached_build(version + std::string(source), [&](const build_folder& into) {
    const std::string folder = into.path.string();
    run_or_explain({{rustc, into.write("timsort_host.rs", source), "--edition=2021",
                     "--crate-type=rlib", "-Copt-level=2", "--cap-lints=allow", "--out-dir", folder,
                     "--remap-path-prefix", folder + "="},
                    if_rust_is_missing},
                   "--rust needs Rust 1.63 or later, and " + rustc + " says");
  });
}

// The root file, with the same line numbers, and with our `main` in place of any of its own.
std::string with_our_entry(const fs::path& root) {
  std::ifstream file(root, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + root.string());
  std::ostringstream read;
  read << file.rdbuf();
  std::string text = read.str();
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.starts_with("#!/")) text.insert(0, "// ");
  return "#![no_main] " + text + "\ninclude!(env!(\"TIMSORT_CALL\"));\n";
}

}  // namespace

// Each folder on the way down becomes a real one, and all else in it a link to the original.
fs::path project::mirrored(const fs::path& folder) {
  fs::path original, mirror = folder_.path / "mirror";
  for (const fs::path& step : folder) {
    original /= step;
    if (step.has_filename()) mirror /= step;
    if (fs::is_symlink(mirror)) fs::remove(mirror);
    if (!fs::create_directory(mirror)) continue;
    std::error_code unlisted;
    for (const fs::directory_entry& listed : fs::directory_iterator(original, unlisted)) {
      const fs::path& entry = listed.path();
      const bool may_be_written = entry.filename() == "Cargo.lock";
      may_be_written ? fs::copy(entry, mirror / entry.filename(), unlisted)
                     : fs::create_symlink(entry, mirror / entry.filename());
    }
  }
  return mirror;
}

// Sets cargo's command, and returns the root file of the crate's library, or of its one program.
fs::path project::find_crate(const fs::path& folder) {
  const fs::path beside = fs::path(rustc_).replace_filename("cargo");
  const std::string cargo =
      beside.has_parent_path() && fs::exists(beside) ? beside.string() : "cargo";
  const fs::path manifest = folder / "Cargo.toml";
  if (!fs::exists(manifest)) {
    throw std::runtime_error(folder.string() +
                             " has no Cargo.toml. Name a crate's folder, or a .rs file");
  }
  // Its own profile may abort on a panic, or not check for overflow.
  for (const char* setting : {"PANIC=unwind", "OPT_LEVEL=1", "DEBUG=false", "INCREMENTAL=false",
                              "DEBUG_ASSERTIONS=true", "CODEGEN_UNITS=1", "OVERFLOW_CHECKS=true"}) {
    compiler_.environment.push_back(std::string("CARGO_PROFILE_DEV_") + setting);
  }
  for (const char* name : {"CARGO_TARGET_DIR=", "CARGO_BUILD_BUILD_DIR="})
    compiler_.environment.push_back(name + (folder_.path / "target").string());
  compiler_.environment.push_back("RUSTC=" + rustc_);
  compiler_.if_missing = "A crate needs cargo, on the PATH or beside the rustc of --runtime";
  compiler_.command = {
      cargo, "metadata", "--no-deps", "--format-version=1", "--manifest-path", manifest.string()};
  const auto metadata =
      nlohmann::json::parse(run_or_explain(compiler_, "cargo cannot read the crate").output);

  std::vector<nlohmann::json> libraries, programs;
  std::vector<std::string> others;
  for (const nlohmann::json& package : metadata.at("packages")) {
    const fs::path path = package.at("manifest_path").get<std::string>();
    others.push_back(path.parent_path().string());
    if (!fs::equivalent(path, manifest)) continue;
    for (const nlohmann::json& target : package.at("targets")) {
      const std::string kind = target.at("kind").at(0);
      if (kind.ends_with("lib")) libraries.push_back(target);
      if (kind == "bin") programs.push_back(target);
    }
  }
  if (libraries.empty() && programs.size() != 1) {
    if (!programs.empty()) others.clear();
    for (const nlohmann::json& target : programs) others.push_back(target.at("src_path"));
    throw std::runtime_error(
        fmt::format("{} is not one library or one program. Name one of these:{}", folder.string(),
                    quoted_lines(others)));
  }

  mirrored(metadata.at("workspace_root").get<std::string>());
  const fs::path mirror = mirrored(folder);
  // Without that flag, cargo would fetch what only the crate's tests and other features need.
  compiler_.command = {cargo, "rustc", "--quiet", "--color=never", "-Zavoid-dev-deps"};
  const auto add = [&](std::initializer_list<std::string> words) {
    compiler_.command.insert(compiler_.command.end(), words);
  };
  add({"--manifest-path", (mirror / "Cargo.toml").string()});
  if (const fs::path settings = folder / ".cargo" / "config.toml"; fs::exists(settings))
    add({"--config", settings.string()});
  libraries.empty() ? add({"--bin", programs[0].at("name"), "--"})
                    : add({"--lib", "--crate-type=bin", "--"});
  return (libraries.empty() ? programs : libraries)[0].at("src_path").get<std::string>();
}

project::project(const std::string& where, const std::string& compiler)
    : rustc_(compiler.empty() ? environment("RUSTC", "rustc") : compiler) {
  if (!fs::exists(where)) throw std::runtime_error("there is no file or folder " + where);
  if (fs::path(rustc_).has_parent_path()) rustc_ = fs::absolute(rustc_).string();
  host_ = build_host_crate(rustc_);
  // It allows the flags that start with -Z.
  compiler_.environment = {"RUSTC_BOOTSTRAP=1"};

  const fs::path given = fs::is_directory(where) ? fs::path(where) / "Cargo.toml" : fs::path(where);
  const fs::path folder = fs::canonical(fs::absolute(given).parent_path());
  const bool is_crate = given.filename() == "Cargo.toml";
  const fs::path root = is_crate ? find_crate(folder) : folder / given.filename();
  const fs::path copy = mirrored(root.parent_path().lexically_normal()) / root.filename();
  fs::remove(copy);
  (void)folder_.write(copy.lexically_relative(folder_.path).string(), with_our_entry(root));
  if (!is_crate) {
    compiler_.if_missing = if_rust_is_missing;
    compiler_.command = {rustc_,
                         copy.string(),
                         "--edition=2021",
                         "--crate-name=port",
                         "--color=never",
                         "-Copt-level=1",
                         "-Cdebug-assertions",
                         "-Ccodegen-units=1",
                         "--out-dir=" + folder_.path.string()};
  }

  const tool_result alone =
      compile("timsort_host::entry!(i32, |_, _, _| {});", {"--emit=metadata"});
  if (alone.succeeded) return;
  throw std::runtime_error(fmt::format(
      "{} does not compile:{}\n{}", where, quoted_lines(split(alone.errors, '\n')),
      is_crate ? "It must build with `cargo build`, with its default features."
               : "A file is compiled alone, as Rust 2021. If it is a part of a crate, or needs "
                 "other crates, name the folder that has its Cargo.toml."));
}

tool_result project::compile(const std::string& items, const std::vector<std::string>& flags) {
  // A new path each time, so that cargo cannot take the last build for this one.
  const std::string name = fmt::format("call-{}", ++compilations_);
  const std::string call = folder_.write(name, items);
  os::launch plan = compiler_;
  plan.environment.push_back("TIMSORT_CALL=" + call);
  plan.command.insert(
      plan.command.end(),
      {"--cap-lints=allow", "--extern",
       "timsort_host=" + (host_.path / "libtimsort_host.rlib").string(), "--remap-path-prefix",
       (folder_.path / "mirror").string() + "=/", "--remap-path-prefix", call + "=--call"});
  plan.command.insert(plan.command.end(), flags.begin(), flags.end());
  tool_result result = run_tool(plan);
  // Cargo's own messages name the mirror.
  const std::string mirror = (folder_.path / "mirror").string();
  for (std::size_t at = 0; (at = result.errors.find(mirror, at)) != std::string::npos;)
    result.errors.erase(at, mirror.size());
  return result;
}

std::string project::expanded() {
  const tool_result result = compile("", {"-Zunpretty=expanded"});
  if (result.succeeded) return result.output;
  throw std::runtime_error("rustc cannot list the port's functions, so give --call:" +
                           quoted_lines(split(result.errors, '\n')));
}

project::program project::build(const std::string& items) {
  const std::string path = (folder_.path / fmt::format("port-{}", compilations_)).string();
  const tool_result result = compile(items, {"--emit=link=" + path});
  if (!result.succeeded) return {{}, split(result.errors + "rustc " + result.ending, '\n')};
  return {{{path}, "", {}, {folder_.owner}}, {}};
}

}  // namespace timsort::languages::rust
