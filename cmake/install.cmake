# cmake --install, and cpack's .deb and archive.

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/timsort)

install(TARGETS timsort EXPORT timsort)
install(EXPORT timsort NAMESPACE timsort:: FILE timsortConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(timsortConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/timsortConfigVersion.cmake DESTINATION ${package_folder})

install(DIRECTORY src/include/timsort TYPE INCLUDE PATTERN *.c EXCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs spec TYPE DOC)
install(FILES proofs/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/proofs)

# The paths are relative to the file itself, so that an unpacked tarball works anywhere.
file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/timsort.pc.in timsort.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/timsort.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(TIMSORT_PROGRAM)
  install(FILES tools/package/timsort.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# The program holds a library whose licence asks for its notice. Debian keeps that under the name of
# its package. Homebrew keeps it three folders above the library's CMake files.
function(timsort_install_notice debian_package)
  set(places /usr/share/doc/${debian_package}/copyright)
  foreach(cmake_folder ${ARGN})
    file(REAL_PATH ${cmake_folder} cmake_folder)
    list(APPEND places ${cmake_folder}/../../../LICENSE ${cmake_folder}/../../../LICENSE.MIT)
  endforeach()
  foreach(place ${places})
    if(EXISTS ${place})
      file(REAL_PATH ${place} notice)
      install(FILES ${notice} DESTINATION ${CMAKE_INSTALL_DOCDIR}/notices RENAME ${debian_package})
      return()
    endif()
  endforeach()
  message(STATUS "No notice was found for ${debian_package}, so the packages will lack it")
endfunction()

if(PROJECT_IS_TOP_LEVEL AND TIMSORT_PROGRAM)
  timsort_install_notice(libcli11-dev ${CLI11_DIR})
  timsort_install_notice(libfmt-dev ${fmt_DIR})
  timsort_install_notice(nlohmann-json3-dev ${nlohmann_json_DIR})
  if(MINGW)
    timsort_install_notice(mingw-w64-common) # its runtime, and winpthreads
    timsort_install_notice(libstdc++6)
  elseif(TIMSORT_STATIC)
    timsort_install_notice(libc6)
    timsort_install_notice(libstdc++6)
  endif()
endif()

if(PROJECT_IS_TOP_LEVEL)
  string(TOLOWER ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} target)
  string(REPLACE darwin macos target ${target})
  string(REPLACE aarch64 arm64 target ${target})
  string(REGEX REPLACE "x86_64|amd64" x64 target ${target})
  set(CPACK_PACKAGE_FILE_NAME timsort-${PROJECT_VERSION}-${target})
  set(CPACK_STRIP_FILES ON)
  set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "/build/" "/node_modules/")

  if(WIN32)
    set(CPACK_GENERATOR ZIP)
  elseif(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
    set(CPACK_GENERATOR DEB TGZ)
  else()
    set(CPACK_GENERATOR TGZ)
  endif()

  # Debian requires an address. The project has none, and this domain is reserved for saying so.
  set(CPACK_PACKAGE_CONTACT "The timsort authors <no-address@timsort.invalid>"
      CACHE STRING "The maintainer of the .deb")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "reference timsort, and a judge for its ports")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "The timsort program checks a port of the sort from its results and its
comparator calls, and says whether a run stack can overflow. The library has
the proved C kernel and its C++ interface.")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3, nodejs, default-jdk-headless")
  if(NOT TIMSORT_STATIC)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  endif()
  set(CPACK_TIMSORT_STATIC ${TIMSORT_STATIC})
  set(CPACK_TIMSORT_ARCHITECTURE ${CMAKE_LIBRARY_ARCHITECTURE})
  set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/tools/package/debian.cmake)
  include(CPack)
endif()
