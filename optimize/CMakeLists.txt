pkg_check_modules(CBC REQUIRED IMPORTED_TARGET GLOBAL cbc)

redoubt_library(optimize)
target_link_libraries(redoubt_optimize PUBLIC redoubt::common PRIVATE PkgConfig::CBC TBB::tbb)
# These let the bound's loops vectorize. Neither changes a result.
target_compile_options(redoubt_optimize PRIVATE -fopenmp-simd -fno-trapping-math)
