# Bundles web/report/ with its libraries and outlines into one source file of the report.

set(page_source "${PROJECT_SOURCE_DIR}/web")
set(page_build "${CMAKE_CURRENT_BINARY_DIR}/page")
file(GLOB_RECURSE page_files CONFIGURE_DEPENDS "${page_source}/report/*" "${page_source}/shared/*")

redoubt_npm_packages("${page_source}" "${page_build}" REDOUBT_REPORT)

add_custom_command(OUTPUT "${page_build}/page_template.cpp" "${page_build}/report-page.txt"
  COMMAND "${REDOUBT_NODE}" "${page_source}/bundle.js" "${page_build}"
  DEPENDS "${page_build}/installed.stamp" "${page_source}/bundle.js" ${page_files}
  COMMENT "Bundling the report's page" VERBATIM)

target_sources(redoubt_report PRIVATE "${page_build}/page_template.cpp")
set_source_files_properties("${page_build}/page_template.cpp" PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON)
