# cpack runs this on the installed files. It adds what Debian's policy asks of a .deb.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()
set(prefix ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})
set(share ${prefix}/share)
set(docs ${share}/doc/timsort)

file(RENAME ${docs}/LICENSE ${docs}/copyright)
file(APPEND ${docs}/copyright "
The program also holds code from other libraries. Their notices are in
/usr/share/doc/timsort/notices.
")
# The README links to the licence by this name.
file(CREATE_LINK copyright ${docs}/LICENSE SYMBOLIC)

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${docs}/changelog "timsort (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * Version ${CPACK_PACKAGE_VERSION}. The history of the source repository has the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")
file(GLOB manuals ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${docs}/changelog ${manuals} COMMAND_ERROR_IS_FATAL ANY)

# pkg-config's file belongs in the folder of its architecture, which is one level deeper.
if(CPACK_TIMSORT_ARCHITECTURE AND EXISTS ${prefix}/lib/pkgconfig)
  file(READ ${prefix}/lib/pkgconfig/timsort.pc text)
  string(REPLACE "{pcfiledir}" "{pcfiledir}/.." text "${text}")
  file(REMOVE_RECURSE ${prefix}/lib/pkgconfig)
  file(WRITE ${prefix}/lib/${CPACK_TIMSORT_ARCHITECTURE}/pkgconfig/timsort.pc "${text}")
endif()

if(CPACK_TIMSORT_STATIC)
  file(WRITE ${share}/lintian/overrides/timsort
       "# On purpose: one file is installed on any release of Debian or Ubuntu.
timsort: statically-linked-binary [usr/bin/timsort]
")
endif()
