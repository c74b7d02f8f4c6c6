find_package(GTest REQUIRED)

add_library(redoubt_test_support STATIC)
redoubt_sources(redoubt_test_support "${CMAKE_CURRENT_SOURCE_DIR}/support")
target_link_libraries(redoubt_test_support PUBLIC redoubt::common fmt::fmt GTest::gmock)
target_compile_definitions(redoubt_test_support PRIVATE REDOUBT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(redoubt_test_support PRIVATE -O1)

foreach(library IN ITEMS common optimize simulate study)
  add_executable(${library}_tests)
  redoubt_sources(${library}_tests "${CMAKE_CURRENT_SOURCE_DIR}/${library}")
  target_link_libraries(${library}_tests PRIVATE redoubt::${library} redoubt_test_support)
  target_compile_options(${library}_tests PRIVATE -O0)
  add_test(NAME ${library} COMMAND ${library}_tests --gtest_brief=1)
  set_tests_properties(${library} PROPERTIES FAIL_REGULAR_EXPRESSION " 0 tests from 0 test suites")
endforeach()
# The longest suite starts first.
set_tests_properties(optimize PROPERTIES COST 1000)

file(STRINGS "${PROJECT_SOURCE_DIR}/scripts/cmake/public-headers.txt" public_headers)
foreach(header IN LISTS public_headers)
  configure_file("${PROJECT_SOURCE_DIR}/${header}" "public/${header}" COPYONLY)
endforeach()
add_executable(released_program released/program.cpp released/names.cpp)
redoubt_options(released_program)
target_compile_options(released_program PRIVATE -O0)
target_include_directories(released_program SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/public")
target_link_libraries(released_program PRIVATE
  "$<LINK_ONLY:redoubt::optimize>" "$<LINK_ONLY:redoubt::simulate>")
add_test(NAME released_headers COMMAND released_program "${PROJECT_SOURCE_DIR}/scenarios/tiny")

# Debian's python3-* packages belong to the system's interpreter, whatever comes first on PATH.
find_program(REDOUBT_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB python_files CONFIGURE_DEPENDS cli/test_*.py python/test_*.py)
set(needs_the_page
  "^python|test_(business_rules|cases|docs|raw_data|received_results|released_formats|report.*|resilience|write_faults)$")
foreach(file IN LISTS python_files)
  string(REGEX REPLACE "^.*/([a-z]+)/(test_.*)\\.py$" "\\1.\\2" name "${file}")
  add_test(NAME ${name} COMMAND "${REDOUBT_PYTHON}" -B -m pytest -q -rfEs -p no:cacheprovider "${file}")
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    "REDOUBT=$<TARGET_FILE:redoubt>" "REDOUBT_SANITIZE=$<BOOL:${REDOUBT_SANITIZE}>"
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python" PYTHONDONTWRITEBYTECODE=1)
  if((name MATCHES "${needs_the_page}" AND NOT REDOUBT_REPORT) OR
     (name MATCHES "^python" AND (REDOUBT_SANITIZE OR NOT REDOUBT_PYTHON_PACKAGE)))
    set_tests_properties(${name} PROPERTIES DISABLED ON)
  endif()
endforeach()

# ctest lists a suite as skipped if nothing in it failed, but one of its tests was skipped.
get_property(suites DIRECTORY PROPERTY TESTS)
set_tests_properties(${suites} PROPERTIES SKIP_RETURN_CODE 77)
