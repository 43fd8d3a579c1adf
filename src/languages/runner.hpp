// Talks to a runner: the program, in a port's own language, that loads the port.
//
// Asked for a survey, it prints "@survey JSON". Before each top-level statement that could be
// skipped it prints "@at JSON", with the fields id, line and defines; and "@at null" before any other
// work. If that work throws, it prints "@failed TEXT", and the whole error on standard error.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "finder/host.hpp"
#include "languages/build_cache.hpp"
#include "languages/tool.hpp"

namespace timsort::languages {

// The words, split by commas, that tell a runner how to treat a call.
std::string runner_flags(const finder::call& how);

struct loaded_port {
  finder::survey seen;
  std::string skipped_ids;  // split by commas
};

// Runs `survey_without(ids)` until it gets through. Each time, the statement that failed, or that
// took over `seconds`, joins the ids. Throws finder::build_error, with the runtime's own words.
loaded_port load_whole(const finder::request& port, double seconds,
                       const std::function<os::launch(const std::string&)>& survey_without);

// A language whose runner loads the port, and evaluates a call as it is written.
class script_host : public finder::host {
 public:
  // `suffix` is that of the language's files.
  script_host(const finder::request& port, std::string_view suffix)
      : port_(port), suffix_(suffix) {}

  finder::survey look() override;
  oracle::binding prepare(const finder::call& how) override;
  std::optional<oracle::binding> builtin() override;

 protected:
  // Starts the file at `path`, which is "host" or "builtin" of the language's adapter/ folder.
  [[nodiscard]] virtual os::launch run_script(std::string_view script,
                                              const std::string& path) const = 0;
  [[nodiscard]] virtual std::string own_sort() const = 0;

  const finder::request& port_;
  std::string mode_;  // one more flag, for every run

 private:
  [[nodiscard]] os::launch start(std::string_view script) const;
  [[nodiscard]] os::launch runner(const finder::call& how, const std::string& skipped) const;

  std::string_view suffix_;
  build_folder folder_ = temporary_folder();
  mutable std::map<std::string_view, std::string> script_paths_;
  std::string skipped_ids_;
};

}  // namespace timsort::languages
