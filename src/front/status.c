#include <timsort/detail/status_text.h>
#include <timsort/timsort.h>

const char* timsort_status_message(timsort_status status) { return timsort_status_text(status); }
