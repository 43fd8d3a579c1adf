find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
if(WIN32)
  set(sha256_library bcrypt)
else()
  find_package(OpenSSL REQUIRED COMPONENTS Crypto)
  set(sha256_library OpenSSL::Crypto)
endif()

# These tests call the C kernel, and take it as a shared library. The checks of their own strength
# (coverage, planted bugs) can then run them on another build of it.
timsort_add_kernel(timsort_checked SHARED)
target_compile_definitions(timsort_checked PRIVATE TIMSORT_CHECKED)

timsort_add_test(kernel_tests
  SOURCES stack_test.cpp facts_test.cpp c_front_test.cpp recordings_test.cpp ${properties_test}
          exhaustive_test.cpp cost_test.cpp
  LIBRARIES timsort_checked timsort_rapidcheck fmt::fmt-header-only nlohmann_json::nlohmann_json
            ${sha256_library})
target_compile_definitions(kernel_tests PRIVATE TIMSORT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
