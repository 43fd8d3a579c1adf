/* The call to a C port. It is compiled with the port, and apart from the adapter, so that no name
   of one can clash with a name of the other. */
#pragma once

#if defined(ADAPTER_NUMBER)
typedef ADAPTER_NUMBER adapter_element;
#elif defined(ADAPTER_POINTERS)
typedef void* adapter_element;
#else
/* The second half shows when only a part of an element was copied. */
typedef struct {
  long long place, check;
} adapter_element;
#endif

/* The names that --call may use. It returns where the result is. */
#define ADAPTER_CALL                                                                              \
  adapter_element* adapter_call(adapter_element* a, long n, long lo, long hi, unsigned long size, \
                                int (*cmp)(const void*, const void*),                             \
                                int (*less)(const void*, const void*),                            \
                                int (*cmp_r)(const void*, const void*, void*),                    \
                                int (*cmp_s)(void*, const void*, const void*), void* context,     \
                                int (*cmp_values)(adapter_element, adapter_element),              \
                                int (*less_values)(adapter_element, adapter_element))
ADAPTER_CALL;
