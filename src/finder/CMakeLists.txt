file(GLOB sources CONFIGURE_DEPENDS *.cpp)
timsort_add_part(timsort_finder ${sources})
timsort_optimise_lightly(timsort_finder)
target_link_libraries(timsort_finder PUBLIC timsort_oracle)
