# The tests of one target's packages. Each installs one outside the checkout, as a user would.
# This is a project of its own, so that they need no other test to be built. FOR is the target, HERE
# is this machine's, and BUILD is the folder that has packages/ and runtimes/.
cmake_minimum_required(VERSION 3.22)
project(timsort_packages LANGUAGES NONE)
enable_testing()
file(WRITE ${PROJECT_BINARY_DIR}/DartConfiguration.tcl "TimeOut: 1200\n")

function(add_ways script)
  foreach(way ${ARGN})
    add_test(NAME ${FOR}.${way} COMMAND ${PROJECT_SOURCE_DIR}/${script} ${way} ${FOR} ${BUILD})
    set_tests_properties(${FOR}.${way} PROPERTIES SKIP_RETURN_CODE 77)
  endforeach()
endfunction()

add_ways(contents.sh same_program notices wheel_tag stale_archive)
if(FOR STREQUAL HERE)
  add_ways(unix.sh archive pkg_config npm wheel)
  if(FOR MATCHES ^linux)
    add_ways(unix.sh yarn deb lintian busybox no_proc)
  endif()
elseif(FOR MATCHES ^linux)
  add_ways(unix.sh emulated_archive)
else()
  add_ways(windows.sh archive npm wheel)
  add_test(NAME ${FOR}.program
           COMMAND python3 -B ${PROJECT_SOURCE_DIR}/../../windows/test_program.py ${BUILD}/timsort
                   ${BUILD}/${FOR}/timsort.exe ${BUILD}/runtimes/windows)
  # It moves Wine's temporary folder, and looks at what is left there.
  set_tests_properties(${FOR}.program PROPERTIES RUN_SERIAL ON)
endif()
