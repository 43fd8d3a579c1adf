file(GLOB file_sources CONFIGURE_DEPENDS files/*.cpp)
timsort_add_part(timsort_files ${file_sources})
target_link_libraries(timsort_files PUBLIC timsort_oracle)
if(TIMSORT_FUZZ AND NOT TIMSORT_TESTS)
  return() # The fuzz targets need no more than this.
endif()

find_package(CLI11 REQUIRED)
# CLI11 is slow to compile and runs once, so the files that use it are one lightly optimised unit.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE option_sources CONFIGURE_DEPENDS main.cpp commands.cpp *_options.cpp)
list(REMOVE_ITEM sources ${file_sources} ${option_sources})
timsort_add_part(timsort_cli ${sources})
target_link_libraries(timsort_cli PUBLIC timsort_files timsort_languages CLI11::CLI11)

add_executable(timsort_program ${option_sources})
timsort_build_as_unit(timsort_program)
target_link_libraries(timsort_program PRIVATE timsort_cli timsort_warnings)
target_compile_definitions(timsort_program PRIVATE TIMSORT_VERSION="${PROJECT_VERSION}")
timsort_optimise_lightly(timsort_program)
timsort_optimise_lightly(timsort_cli)
target_link_options(timsort_program PRIVATE $<$<BOOL:${TIMSORT_STATIC}>:-static>)
set_target_properties(timsort_program PROPERTIES OUTPUT_NAME timsort
                                                 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS timsort_program)
