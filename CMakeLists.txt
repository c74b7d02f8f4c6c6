cmake_minimum_required(VERSION 3.25)
project(redoubt VERSION 0.2.0 LANGUAGES C CXX
        DESCRIPTION "Warehouse location and backup planning under failures")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(REDOUBT_PROGRAM "Build the program, and not the libraries alone" ${PROJECT_IS_TOP_LEVEL})
option(REDOUBT_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(REDOUBT_ASSERTIONS "Check the solver's invariants as it runs" OFF)
option(REDOUBT_REPORT "Build the report's page; needs npm" ON)
option(REDOUBT_PYTHON_PACKAGE "Build the Python package; needs Python and pybind11" OFF)
option(REDOUBT_FUZZ "Build the fuzzers; needs clang++" OFF)
option(REDOUBT_WERROR "Treat compiler warnings as errors" OFF)
option(REDOUBT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(REDOUBT_UNITY "Compile each folder as one unit: quicker from scratch" ON)

include(GNUInstallDirs)
include(scripts/cmake/targets.cmake)

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET GLOBAL libhwy)

if(REDOUBT_FUZZ)
  set(REDOUBT_SANITIZE ON)
  # The readers compare single bytes and whole words, and the fuzzer finds both without tracing.
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth,pc-table)
endif()

add_subdirectory(common)
add_subdirectory(optimize)
add_subdirectory(simulate)
add_subdirectory(report)
add_subdirectory(study)

if(REDOUBT_PROGRAM OR REDOUBT_TESTS)
  add_subdirectory(cli)
  include(scripts/cmake/install.cmake)
endif()

if(REDOUBT_PYTHON_PACKAGE)
  add_subdirectory(python)
endif()

if(REDOUBT_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(REDOUBT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
