option(REDOUBT_MPI "Spread simulations over MPI ranks, where Open MPI is installed" ON)

pkg_check_modules(HDF5 REQUIRED IMPORTED_TARGET GLOBAL hdf5)
# Random123 and LEMON are used as headers alone.
find_path(REDOUBT_RANDOM123_HEADERS Random123/philox.h REQUIRED)
find_path(REDOUBT_LEMON_HEADERS lemon/network_simplex.h REQUIRED)

redoubt_library(simulate)
target_include_directories(redoubt_simulate SYSTEM PRIVATE
  "${REDOUBT_RANDOM123_HEADERS}" "${REDOUBT_LEMON_HEADERS}")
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
