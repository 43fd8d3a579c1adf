// A pipe to or from a child. The child's end blocks, as it expects, and ours never does.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "os/windows/basics.hpp"

namespace timsort::os {

class child_pipe {
 public:
  enum class direction : std::uint8_t { to_child, from_child };

  explicit child_pipe(direction way);
  child_pipe(const child_pipe&) = delete;
  child_pipe& operator=(const child_pipe&) = delete;
  ~child_pipe();

  // The other end. It can be taken once.
  handle childs_end() { return std::move(theirs_); }

  // Is signalled when no transfer is under way.
  [[nodiscard]] HANDLE event() const { return event_.get(); }

  // Takes a part of `input` to be written, unless the last is still on its way.
  void write_some(std::string_view& input);

  // Asks for more, unless that has been done.
  void begin_read();

  // What has come since begin_read.
  std::string read_some();

  // The other end has been closed.
  [[nodiscard]] bool is_broken() const { return is_broken_; }

 private:
  void begun(BOOL succeeded);
  DWORD settle();

  handle ours_;
  handle theirs_;
  handle event_;
  OVERLAPPED transfer_{};
  std::string buffer_;
  bool is_busy_ = false;
  bool is_broken_ = false;
};

}  // namespace timsort::os
