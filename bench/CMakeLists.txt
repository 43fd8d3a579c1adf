find_package(benchmark REQUIRED)
find_package(Boost REQUIRED)

add_executable(sort_bench sort_bench.cpp)
target_link_libraries(sort_bench PRIVATE timsort::timsort benchmark::benchmark Boost::headers
                                         timsort_warnings)
