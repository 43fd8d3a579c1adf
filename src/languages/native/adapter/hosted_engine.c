/* The engine as --c and --cpp build it: the port has no way to the protocol's streams. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include <fcntl.h>
#include <unistd.h>

#include "number.c" /* part: number.c */

const char* adapter_features(void) { return getenv("TIMSORT_FEATURES"); }

/* Before the port's own constructors, which may print or read. */
__attribute__((constructor(101))) static void adapter_take_streams(void) {
  adapter_requests = fdopen(dup(STDIN_FILENO), "rb");
  adapter_replies = fdopen(dup(STDOUT_FILENO), "wb");
  dup2(STDERR_FILENO, STDOUT_FILENO);
#ifdef _WIN32
  dup2(open("NUL", O_RDONLY), STDIN_FILENO);
  setvbuf(stdout, NULL, _IONBF, 0); /* It cannot buffer by lines. */
#else
  dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
  setvbuf(stdout, NULL, _IOLBF, 0);
#endif
}

#ifdef __cplusplus
extern "C" {
#endif

/* A sort that was stopped cannot free its scratch, so leaks are counted sort by sort. The usual quarantine of
   256 MB would spend most of a check's time on fresh pages. An error must end in a signal, or
   one that shows after the sort has returned would be taken for the adapter's. */
const char* __asan_default_options(void) {
  return "detect_leaks=0:allocator_may_return_null=1:quarantine_size_mb=16:handle_abort=1:"
         "abort_on_error=1:print_legend=0";
}

#ifdef __cplusplus
}
#endif
