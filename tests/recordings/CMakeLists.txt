add_test(NAME Recordings.the_script_makes_them_again
         COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/record_test.py
                 $<TARGET_FILE:timsort_program>)
set_tests_properties(Recordings.the_script_makes_them_again PROPERTIES TIMEOUT 120)
