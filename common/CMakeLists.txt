redoubt_library(common)
set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS REDOUBT_VERSION="${PROJECT_VERSION}")
