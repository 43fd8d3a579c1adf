find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL REQUIRED COMPONENTS Crypto)

timsort_add_test(plain_tests SOURCES plain_test.cpp
  LIBRARIES timsort::timsort timsort_rapidcheck fmt::fmt nlohmann_json::nlohmann_json
            OpenSSL::Crypto)
target_compile_definitions(plain_tests PRIVATE TIMSORT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

set(python python3 -B)
add_test(NAME Plain.without_the_fourth_run_an_assertion_fires
         COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/fourth_run_test.py ${CMAKE_CXX_COMPILER})

add_test(NAME Plain.the_check_finds_the_default_dialect
         COMMAND timsort_program check ${PROJECT_SOURCE_DIR}/spec/plain_timsort.hpp
                 --expect cpython-2.7)

add_test(NAME Plain.coverage
         COMMAND ${python} ${CMAKE_CURRENT_SOURCE_DIR}/coverage_test.py
                 $<TARGET_FILE:timsort> ${RAPIDCHECK_LIBRARY} $<TARGET_FILE:fmt::fmt>
                 $<TARGET_FILE:GTest::gtest_main> $<TARGET_FILE:GTest::gtest>
                 $<TARGET_FILE:OpenSSL::Crypto>)

set_tests_properties(Plain.the_check_finds_the_default_dialect Plain.coverage PROPERTIES
                     LABELS all TIMEOUT 600
                     ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)
