option(REDOUBT_MPI "Spread simulations over MPI ranks, where Open MPI is installed" ON)

pkg_check_modules(HDF5 REQUIRED IMPORTED_TARGET GLOBAL hdf5)

redoubt_library(simulate)
target_link_libraries(redoubt_simulate PUBLIC redoubt::common PRIVATE PkgConfig::HDF5 TBB::tbb)

# The report embeds files at build time, and keeps the rules for that in its own folder.
include("${CMAKE_CURRENT_SOURCE_DIR}/report/report.cmake" OPTIONAL)
