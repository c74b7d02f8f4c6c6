pkg_check_modules(CBC REQUIRED IMPORTED_TARGET GLOBAL cbc)

redoubt_library(optimize)
target_link_libraries(redoubt_optimize PUBLIC redoubt::common PRIVATE PkgConfig::CBC TBB::tbb)
