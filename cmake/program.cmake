# The program. Its parts depend one way: cli, languages, finder, oracle, audit and os, the library.

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

# Most of a file's compile time is its headers, so this makes a first build much shorter.
function(timsort_build_as_unit name)
  if(NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
  endif()
endfunction()

# A part's headers are included by their path under src/, as in "audit/play.hpp".
function(timsort_add_part name)
  add_library(${name} STATIC ${ARGN})
  target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  # With fmt as headers, the same objects link statically, and with any C++ standard library.
  target_link_libraries(${name} PUBLIC timsort::timsort fmt::fmt-header-only
                                       nlohmann_json::nlohmann_json Threads::Threads
                                PRIVATE timsort_warnings)
  timsort_build_as_unit(${name})
  # Otherwise Make would not begin a part until those below it were finished.
  set_target_properties(${name} PROPERTIES OPTIMIZE_DEPENDENCIES ON)
endfunction()

# For code that runs once for each check, and takes longer to compile than it ever takes to run.
function(timsort_optimise_lightly name)
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# A static program runs on any Linux, and is what the packages hold. A sanitizer fails this test.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT BUILD_SHARED_LIBS
   AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  include(CheckSourceRuns)
  set(CMAKE_REQUIRED_LINK_OPTIONS -static)
  set(CMAKE_REQUIRED_LIBRARIES Threads::Threads)
  check_source_runs(CXX "#include <thread>\nint main() { std::thread([] {}).join(); }"
                    TIMSORT_STATIC)
  unset(CMAKE_REQUIRED_LINK_OPTIONS)
  unset(CMAKE_REQUIRED_LIBRARIES)
endif()

add_subdirectory(src/os)
add_subdirectory(src/audit)
add_subdirectory(src/oracle)
add_subdirectory(src/finder)
add_subdirectory(src/languages)
add_subdirectory(src/cli)
