option(REDOUBT_MPI "Spread simulations over MPI ranks, where Open MPI is installed" ON)

pkg_check_modules(HDF5 REQUIRED IMPORTED_TARGET GLOBAL hdf5)
pkg_check_modules(HWY REQUIRED IMPORTED_TARGET GLOBAL libhwy)
# Boost.Random, Random123 and LEMON are used as headers alone.
find_path(REDOUBT_BOOST_HEADERS boost/random/uniform_01.hpp REQUIRED)
find_path(REDOUBT_RANDOM123_HEADERS Random123/philox.h REQUIRED)
find_path(REDOUBT_LEMON_HEADERS lemon/network_simplex.h REQUIRED)

redoubt_library(simulate)
target_include_directories(redoubt_simulate SYSTEM PRIVATE
  "${REDOUBT_BOOST_HEADERS}" "${REDOUBT_RANDOM123_HEADERS}" "${REDOUBT_LEMON_HEADERS}")
target_link_libraries(redoubt_simulate
  PUBLIC redoubt::common PRIVATE PkgConfig::HDF5 PkgConfig::HWY TBB::tbb)
# Highway includes this file once for each instruction set.
set_source_files_properties(sampling/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(REDOUBT_MPI)
  pkg_check_modules(OMPI IMPORTED_TARGET GLOBAL ompi-c)
endif()
if(REDOUBT_MPI AND OMPI_FOUND)
  target_link_libraries(redoubt_simulate PRIVATE PkgConfig::OMPI)
  target_compile_definitions(redoubt_simulate PRIVATE REDOUBT_WITH_MPI)
endif()

# The report embeds files at build time, and keeps the rules for that in its own folder.
include("${CMAKE_CURRENT_SOURCE_DIR}/report/report.cmake" OPTIONAL)
