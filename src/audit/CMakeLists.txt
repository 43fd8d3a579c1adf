file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
timsort_add_part(timsort_audit ${sources} checker/checker.c)
