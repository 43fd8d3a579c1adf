# The sanitizers and the instrumentation come from CFLAGS and CXXFLAGS, as OSS-Fuzz sets them.
if(DEFINED ENV{LIB_FUZZING_ENGINE})
  set(engine $ENV{LIB_FUZZING_ENGINE})
else()
  set(engine -fsanitize=fuzzer)
endif()
set(LIB_FUZZING_ENGINE ${engine} CACHE STRING "What to link a fuzz target with")
separate_arguments(engine NATIVE_COMMAND ${LIB_FUZZING_ENGINE})

function(timsort_add_fuzzer name source library)
  add_executable(${name} ${source})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${name} PRIVATE ${library} ${engine} timsort_warnings)
endfunction()

timsort_add_kernel(timsort_fuzzed STATIC)
target_compile_definitions(timsort_fuzzed PRIVATE TIMSORT_CHECKED)
foreach(name sort comparator stack)
  timsort_add_fuzzer(fuzz_${name} ${name}.cpp timsort_fuzzed)
endforeach()

# This one is meant to fail, so its name does not start with fuzz_.
timsort_add_fuzzer(three_run_rule stack.cpp timsort_fuzzed)
target_compile_definitions(three_run_rule PRIVATE LENGTH_RULE=TIMSORT_RULE_THREE)

if(TIMSORT_PROGRAM)
  file(GLOB parsers CONFIGURE_DEPENDS audit_*.cpp cli_*.cpp oracle_*.cpp)
  foreach(source ${parsers})
    cmake_path(GET source STEM name)
    timsort_add_fuzzer(fuzz_${name} ${source} timsort_cli)
  endforeach()
  set_target_properties(timsort_program PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
