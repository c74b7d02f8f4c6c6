find_package(nlohmann_json REQUIRED)

add_library(redoubt_report OBJECT)
redoubt_sources(redoubt_report "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(redoubt_report PRIVATE
  redoubt::common fmt::fmt PkgConfig::REDOUBT_IO nlohmann_json::nlohmann_json)
# simulate/report/report.hpp is released as a part of redoubt::simulate, so that archive holds these.
target_sources(redoubt_simulate PRIVATE $<TARGET_OBJECTS:redoubt_report>)

if(REDOUBT_REPORT)
  include(page.cmake)
else()
  target_compile_definitions(redoubt_report PRIVATE REDOUBT_WITHOUT_REPORT)
endif()
