include(CMakePackageConfigHelpers)

# The Python wheel takes this component, and leaves the libraries out.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS redoubt)
install(FILES "${PROJECT_BINARY_DIR}/manual/redoubt.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${PROJECT_BINARY_DIR}/manual/redoubt.bash" RENAME redoubt
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(DIRECTORY scenarios DESTINATION "${CMAKE_INSTALL_DATADIR}/redoubt")
install(DIRECTORY docs TYPE DOC)
install(FILES README.md NOTICE.md CONTRIBUTING.md TYPE DOC)

# The notices of what is compiled in, as the packages that it came from state them.
set(notices "${CMAKE_INSTALL_DOCDIR}/notices")
file(STRINGS NOTICE.md rows REGEX "^\\|.*`notices/.*-dev.txt`")
string(REGEX MATCHALL "[-+.a-z0-9]+-dev" packages "${rows}")
foreach(package IN LISTS packages)
  file(REAL_PATH "/usr/share/doc/${package}/copyright" notice)
  if(EXISTS "${notice}")
    install(FILES "${notice}" RENAME "${package}.txt" DESTINATION "${notices}")
  else()
    message(WARNING "${notice} is missing, so the installation will lack that notice")
  endif()
endforeach()
install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION "${notices}" OPTIONAL)
if(REDOUBT_REPORT)
  install(FILES "${PROJECT_BINARY_DIR}/report/page/report-page.txt" DESTINATION "${notices}")
endif()

if(REDOUBT_PLACES)
  install(FILES "${PROJECT_BINARY_DIR}/common/extract/node_modules/iso-3166/license"
          RENAME iso-3166.txt DESTINATION "${notices}")
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME libraries)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/redoubt")
install(TARGETS redoubt_common redoubt_optimize redoubt_simulate redoubt_study EXPORT redoubt)
install(EXPORT redoubt FILE redoubt-targets.cmake NAMESPACE redoubt:: DESTINATION "${package_folder}")
write_basic_package_version_file(redoubt-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES scripts/cmake/redoubt-config.cmake "${PROJECT_BINARY_DIR}/redoubt-config-version.cmake"
        DESTINATION "${package_folder}")
file(STRINGS scripts/cmake/public-headers.txt public_headers)
foreach(header IN LISTS public_headers)
  get_filename_component(folder "${header}" DIRECTORY)
  install(FILES "${header}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/redoubt/${folder}")
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Redoubt maintainers")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
      "Redoubt chooses warehouse sites and sizes, and a primary and a backup for each
branch, then simulates failures to show what the design really costs.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # Only those who link the libraries need the development packages.
  file(GLOB package_lists scripts/packages/*.txt)
  set(development_packages "")
  foreach(list IN LISTS package_lists)
    file(STRINGS "${list}" lines REGEX "^build:|libopenmpi-dev")
    string(REGEX MATCHALL "[-+.a-z0-9]+-dev" names "${lines}")
    list(APPEND development_packages ${names})
  endforeach()
  list(REMOVE_DUPLICATES development_packages)
  list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
  include(CPack)
endif()
