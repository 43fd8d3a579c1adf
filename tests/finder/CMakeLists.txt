timsort_add_test(finder_test SOURCES signatures_test.cpp bindings_test.cpp declarations_test.cpp
                 LIBRARIES timsort_languages)
timsort_build_as_unit(finder_test)
