foreach(way find_package fetch_content tarball deb)
  add_test(NAME Package.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/use.sh ${way}
                                       ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  # Installing writes a manifest into the build folder.
  set_tests_properties(Package.${way} PROPERTIES RESOURCE_LOCK install_manifest)
endforeach()

# Not built here. They are listed so that the linter knows how to compile them.
add_library(consumer_sources OBJECT EXCLUDE_FROM_ALL consumer/words.c consumer/words.cpp)
target_link_libraries(consumer_sources PRIVATE timsort::timsort)
