find_package(nlohmann_json REQUIRED)

redoubt_library(study)
target_link_libraries(redoubt_study PUBLIC redoubt::optimize redoubt::simulate
  PRIVATE "$<BUILD_INTERFACE:nlohmann_json::nlohmann_json>")
# The time here goes to the other libraries, so a quick compile is worth more than optimized code.
target_compile_options(redoubt_study PRIVATE -O0)
