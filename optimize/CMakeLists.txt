pkg_check_modules(CBC REQUIRED IMPORTED_TARGET GLOBAL cbc)

redoubt_library(optimize)
target_link_libraries(redoubt_optimize PUBLIC redoubt::common PRIVATE PkgConfig::CBC PkgConfig::HWY TBB::tbb)
# Highway includes this file once for each instruction set.
set_source_files_properties(exact/bound/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# These let the bound's loops vectorize. Neither changes a result.
target_compile_options(redoubt_optimize PRIVATE -fopenmp-simd -fno-trapping-math)
