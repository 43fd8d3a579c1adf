# Each file of an adapter/ folder becomes a name and a raw string literal, for sources.cpp.
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */adapter/*)
list(FILTER files INCLUDE REGEX "^[^.]*\\.(c|cpp|cs|go|h|hpp|java|js|py|rs)$")
set(entries "")
foreach(name ${files})
  file(READ ${name} source)
  string(APPEND entries "{\"${name}\", R\"adapter(${source})adapter\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${name})
endforeach()
file(CONFIGURE OUTPUT adapter_files.inc CONTENT "@entries@" @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/adapter/[^/]*$")
timsort_add_part(timsort_languages ${sources})
timsort_optimise_lightly(timsort_languages)
target_include_directories(timsort_languages PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(timsort_languages PUBLIC timsort_finder)
# The adapters' text changes often, and then only this file need be compiled again.
set_source_files_properties(sources.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
