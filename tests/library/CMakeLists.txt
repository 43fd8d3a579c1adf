find_package(Threads REQUIRED)

timsort_add_test(library_tests
  SOURCES elements_test.cpp properties_test.cpp failures_test.cpp
  LIBRARIES timsort::timsort timsort_rapidcheck Threads::Threads)
timsort_add_test(memory_tests SOURCES memory_test.cpp LIBRARIES timsort::timsort)
