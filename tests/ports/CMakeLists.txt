if(NOT TARGET timsort_program)
  return()
endif()

# Debian's own Python, which has jsonschema, comes before any other on the path.
find_program(TIMSORT_PYTHON python3 HINTS /usr/bin REQUIRED)

# Each class of tests is one CTest test.
file(GLOB modules CONFIGURE_DEPENDS test_*.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${modules})
execute_process(COMMAND ${TIMSORT_PYTHON} -B list_classes.py OUTPUT_VARIABLE classes
                WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} COMMAND_ERROR_IS_FATAL ANY)
foreach(class ${classes})
  cmake_path(GET class EXTENSION name)
  add_test(NAME ports${name} COMMAND ${TIMSORT_PYTHON} -B -m unittest ${class}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST ports${name} PROPERTY ENVIRONMENT TIMSORT=$<TARGET_FILE:timsort_program>
               CC=${CMAKE_C_COMPILER} CXX=${CMAKE_CXX_COMPILER}
               XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
  if(name MATCHES "^.(Slow|PrintedAdapters)")
    set_property(TEST ports${name} PROPERTY LABELS all)
  endif()
endforeach()
