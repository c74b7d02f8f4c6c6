find_package(ICU REQUIRED COMPONENTS uc)
find_package(tomlplusplus REQUIRED)

redoubt_library(common)
target_link_libraries(redoubt_common PRIVATE ICU::uc tomlplusplus::tomlplusplus)
set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS REDOUBT_VERSION="${PROJECT_VERSION}")
