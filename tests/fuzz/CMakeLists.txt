foreach(reader IN ITEMS number table workbook raw_data benchmark)
  add_executable(fuzz_${reader} ${reader}.cpp ../support/folders.cpp)
  redoubt_options(fuzz_${reader})
  target_compile_definitions(fuzz_${reader} PRIVATE REDOUBT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(fuzz_${reader} PRIVATE redoubt::common fmt::fmt)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
endforeach()

# One file of the optimizer is all that is needed of it.
target_sources(fuzz_benchmark PRIVATE
  "${PROJECT_SOURCE_DIR}/optimize/instances/benchmark_formats.cpp")
