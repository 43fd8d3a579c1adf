file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
timsort_add_part(timsort_cli ${sources})
target_link_libraries(timsort_cli PUBLIC CLI11::CLI11 $<TARGET_NAME_IF_EXISTS:timsort_oracle>
                                         $<TARGET_NAME_IF_EXISTS:timsort_audit>)

add_executable(timsort_program main.cpp)
target_link_libraries(timsort_program PRIVATE timsort_cli timsort_warnings)
target_compile_definitions(timsort_program PRIVATE TIMSORT_VERSION="${PROJECT_VERSION}")
set_target_properties(timsort_program PROPERTIES OUTPUT_NAME timsort
                                                 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS timsort_program)
