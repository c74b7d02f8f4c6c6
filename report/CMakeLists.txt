find_package(nlohmann_json REQUIRED)

redoubt_library(report)
target_link_libraries(redoubt_report PUBLIC redoubt::simulate
  PRIVATE PkgConfig::REDOUBT_IO "$<BUILD_INTERFACE:nlohmann_json::nlohmann_json>")
if(REDOUBT_REPORT)
  include(page.cmake)
else()
  target_compile_definitions(redoubt_report PRIVATE REDOUBT_WITHOUT_REPORT)
endif()
