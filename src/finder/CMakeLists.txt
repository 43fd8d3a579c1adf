file(GLOB sources CONFIGURE_DEPENDS *.cpp)
timsort_add_part(timsort_finder ${sources})
target_link_libraries(timsort_finder PUBLIC timsort_oracle)
