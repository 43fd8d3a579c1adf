# Each uses the library as someone outside the checkout would. All are slow.
# The tests of the packages are in installed/, which `./dev test --for TARGET` runs.
foreach(way find_package fetch_content zip fuzz_case)
  add_test(NAME Package.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/library.sh ${way}
                                       ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(Package.${way} PROPERTIES LABELS all)
endforeach()

# Not built here. They are listed so that the linter knows how to compile them.
add_library(consumer_sources OBJECT EXCLUDE_FROM_ALL consumer/words.c consumer/words.cpp
                                                     consumer/port.c consumer/target.c)
target_link_libraries(consumer_sources PRIVATE timsort::timsort)
