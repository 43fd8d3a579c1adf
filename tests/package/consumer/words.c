#include <stdio.h>
#include <string.h>
#include <timsort/timsort.h>

static int by_length(const void* x, const void* y, void* context) {
  (void)context;
  return (int)strlen(*(const char* const*)x) - (int)strlen(*(const char* const*)y);
}

int main(void) {
  const char* words[] = {"pear", "fig", "plum", "yam"};
  if (timsort_sort_array(words, 4, sizeof words[0], by_length, NULL, NULL) != TIMSORT_OK) return 1;
  for (int k = 0; k < 4; k++) printf("%s ", words[k]);
  return 0;
}
