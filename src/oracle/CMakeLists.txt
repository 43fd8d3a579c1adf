file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
timsort_add_part(timsort_oracle ${sources})
target_link_libraries(timsort_oracle PUBLIC timsort_audit timsort_os)
