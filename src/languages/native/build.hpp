// Compiles a C or C++ port with the adapter. Nothing of the port's is kept from one check to the
// next, so no old build can be judged.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <string>

#include "languages/build_cache.hpp"
#include "languages/native/compiler.hpp"
#include "languages/native/parameter_types.hpp"

namespace timsort::languages {

// Each function throws finder::build_error. The port is included between `before` and `after`, so
// that its static functions and templates can be called.
class native_builder {
 public:
  native_builder(const finder::request& port, bool is_cpp);

  // The port and each source of --cflags, with all their headers.
  [[nodiscard]] std::string preprocess() const;

  std::vector<bool> answers(const std::string& before, const std::string& after,
                            const std::vector<question>& questions);

  // Returns its path. The adapter is a unit of its own. Several threads may call this at once.
  std::string program(const std::string& adapter, const std::string& before,
                      const std::string& after, const word_list& more_flags = {});

  // Every program goes with the last copy of this.
  [[nodiscard]] std::shared_ptr<const os::temporary_folder> owner() const { return folder_.owner; }

  // Those that the programs needed, and that the user did not name.
  [[nodiscard]] const word_list& other_sources() const { return other_sources_; }

  [[nodiscard]] const std::string& why_no_sanitizers() const {
    return compiler_.why_no_sanitizers();
  }

 private:
  std::string new_path();
  word_list unit(const std::string& before, const std::string& after);
  void with_prelude(const std::function<void(const std::string&)>& compile);
  [[nodiscard]] build_folder adapter_object(const std::string& source) const;
  std::string link(const word_list& objects);
  bool add_source_of(const std::string& symbol, const word_list& objects);

  const finder::request& port_;
  bool is_cpp_;
  compiler compiler_;
  build_folder folder_;
  word_list flags_;
  word_list preludes_;
  std::atomic<std::size_t> prelude_in_use_ = 0;
  std::atomic<std::size_t> files_made_ = 0;
  std::mutex linking_;
  word_list other_sources_;
  word_list other_objects_;
};

}  // namespace timsort::languages
