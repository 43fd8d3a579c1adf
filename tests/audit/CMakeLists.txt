file(GLOB sources CONFIGURE_DEPENDS *.cpp)
timsort_add_test(audit_tests SOURCES ${sources} LIBRARIES timsort_audit GTest::gmock)
