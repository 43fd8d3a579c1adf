timsort_add_test(fuzz_header_test SOURCES fuzz_header_test.cpp LIBRARIES timsort::timsort)

if(TARGET timsort_oracle)
  timsort_add_test(oracle_test
                   SOURCES calls_test.cpp cases_test.cpp check_test.cpp clock_test.cpp
                           evidence_test.cpp glob_test.cpp judge_test.cpp protocol_test.cpp
                   LIBRARIES timsort_oracle)
endif()
