timsort_add_test(rust_tests SOURCES items_test.cpp LIBRARIES timsort_languages GTest::gmock)
