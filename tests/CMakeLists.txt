cmake_minimum_required(VERSION 3.22) # for TEST_FILTER
find_package(GTest REQUIRED)
include(GoogleTest)

# No test may run for longer. It is far above any test's time, even on a loaded machine.
file(WRITE ${PROJECT_BINARY_DIR}/DartConfiguration.tcl "TimeOut: 1200\n")

# A GoogleTest program. Each of its tests becomes one CTest test. Those of a suite whose name
# starts with Slow get the label `all`, which `./dev test` leaves to `./dev test --all`.
function(timsort_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main timsort_warnings)
  # Optimising a test takes far longer than it saves.
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O0>)
  set(discovery DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
  gtest_discover_tests(${name} ${discovery} TEST_FILTER -Slow*)
  gtest_discover_tests(${name} ${discovery} TEST_FILTER Slow* PROPERTIES LABELS all)
endfunction()

# Debian has no RapidCheck for Windows, so the properties are not tested there.
add_library(timsort_rapidcheck INTERFACE)
if(NOT WIN32)
  set(properties_test properties_test.cpp)
  find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
  target_sources(timsort_rapidcheck INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/support/seed.cpp)
  target_link_libraries(timsort_rapidcheck INTERFACE ${RAPIDCHECK_LIBRARY})
endif()

# Without the program, only the library's suites are built. The sanitizer and cross builds do that.
set(suites kernel library)
if(TIMSORT_PROGRAM)
  file(GLOB suites RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */CMakeLists.txt)
  list(TRANSFORM suites REPLACE "/CMakeLists.txt" "")
endif()
foreach(suite ${suites})
  add_subdirectory(${suite})
endforeach()
