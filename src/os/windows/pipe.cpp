#include "os/windows/pipe.hpp"

#include <fmt/format.h>

#include <atomic>

namespace timsort::os {
namespace {

// Most requests and replies fit, so neither side waits for the other.
constexpr DWORD pipe_bytes = 1 << 18;

}  // namespace

// Only a pipe that has a name can be used without blocking. It takes one client, which is us.
child_pipe::child_pipe(direction way) : event_(CreateEventW(nullptr, TRUE, TRUE, nullptr)) {
  static std::atomic<unsigned> pipes_made = 0;
  const std::wstring name =
      widened(fmt::format(R"(\\.\pipe\timsort-{}-{})", GetCurrentProcessId(), pipes_made++));
  const bool we_write = way == direction::to_child;
  const DWORD access = we_write ? PIPE_ACCESS_OUTBOUND : PIPE_ACCESS_INBOUND;
  ours_ = owned(
      CreateNamedPipeW(name.c_str(), access | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                       PIPE_REJECT_REMOTE_CLIENTS, 1, pipe_bytes, pipe_bytes, 0, nullptr));
  if (!event_ || !ours_) fail("cannot make a pipe");
  // Node asks about its streams, and sets their mode.
  const DWORD rights =
      we_write ? GENERIC_READ | FILE_WRITE_ATTRIBUTES : GENERIC_WRITE | FILE_READ_ATTRIBUTES;
  theirs_ = owned(CreateFileW(name.c_str(), rights, 0, nullptr, OPEN_EXISTING, 0, nullptr));
  if (!theirs_) fail("cannot open a pipe");
  transfer_.hEvent = event_.get();
}

// Until a transfer has ended, Windows may use the buffer.
child_pipe::~child_pipe() {
  if (!is_busy_) return;
  CancelIoEx(ours_.get(), &transfer_);
  DWORD ignored = 0;
  GetOverlappedResult(ours_.get(), &transfer_, &ignored, TRUE);
}

void child_pipe::write_some(std::string_view& input) {
  settle();
  if (is_busy_ || is_broken_ || input.empty()) return;
  buffer_ = input.substr(0, pipe_bytes);
  begun(WriteFile(ours_.get(), buffer_.data(), static_cast<DWORD>(buffer_.size()), nullptr,
                  &transfer_));
  if (!is_broken_) input.remove_prefix(buffer_.size());
}

void child_pipe::begin_read() {
  if (is_busy_ || is_broken_) return;
  buffer_.resize(pipe_bytes);
  begun(ReadFile(ours_.get(), buffer_.data(), pipe_bytes, nullptr, &transfer_));
}

std::string child_pipe::read_some() { return buffer_.substr(0, settle()); }

void child_pipe::begun(BOOL succeeded) {
  is_busy_ = succeeded != FALSE || GetLastError() == ERROR_IO_PENDING;
  is_broken_ = !is_busy_;
}

// The bytes of a transfer that has just been found to be over.
DWORD child_pipe::settle() {
  if (!is_busy_ || WaitForSingleObject(event(), 0) != WAIT_OBJECT_0) return 0;
  DWORD bytes = 0;
  is_busy_ = false;
  is_broken_ = GetOverlappedResult(ours_.get(), &transfer_, &bytes, FALSE) == FALSE;
  return is_broken_ ? 0 : bytes;
}

}  // namespace timsort::os
