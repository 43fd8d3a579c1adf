find_package(Threads REQUIRED)

timsort_add_test(library_tests
  SOURCES elements_test.cpp ${properties_test} failures_test.cpp
  LIBRARIES timsort::timsort timsort_rapidcheck Threads::Threads)
timsort_add_test(memory_tests SOURCES memory_test.cpp LIBRARIES timsort::timsort)

# It runs what it compiles.
if(NOT CMAKE_CROSSCOMPILING)
  add_test(NAME Neighbour.names_macros_and_flags
           COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/neighbour_test.py ${CMAKE_CXX_COMPILER})
endif()
