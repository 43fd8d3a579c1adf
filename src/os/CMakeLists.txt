# The headers here are all that the program knows of the system. One folder implements them.
if(WIN32)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp windows/*.cpp)
else()
  file(GLOB sources CONFIGURE_DEPENDS *.cpp posix/*.cpp)
endif()
timsort_add_part(timsort_os ${sources})
timsort_optimise_lightly(timsort_os)

if(WIN32)
  enable_language(RC)
  target_compile_definitions(timsort_os PRIVATE _WIN32_WINNT=0x0A00 WIN32_LEAN_AND_MEAN NOMINMAX)
  target_link_libraries(timsort_os PUBLIC ntdll -static -Wl,--wrap=mbrtowc) # See utf8_paths.cpp.
  # Nothing refers to the manifest, so a linker would not take it from a library.
  add_library(timsort_manifest OBJECT windows/manifest.rc)
  target_include_directories(timsort_manifest PRIVATE windows)
  target_sources(timsort_os INTERFACE $<TARGET_OBJECTS:timsort_manifest>)
  add_dependencies(timsort_os timsort_manifest)
endif()
