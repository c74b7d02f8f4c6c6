option(REDOUBT_PLACES "Compile in the world's towns; needs npm" ${REDOUBT_REPORT})

find_package(ICU REQUIRED COMPONENTS uc)
find_package(EXPAT REQUIRED)
pkg_check_modules(REDOUBT_IO REQUIRED IMPORTED_TARGET GLOBAL
  libzip tomlplusplus uchardet xlsxwriter zlib)

find_path(REDOUBT_BOOST_HEADERS boost/random/uniform_01.hpp REQUIRED)

redoubt_library(common)
target_include_directories(redoubt_common SYSTEM PUBLIC "$<BUILD_INTERFACE:${REDOUBT_BOOST_HEADERS}>")
target_link_libraries(redoubt_common PRIVATE ICU::uc EXPAT::EXPAT PkgConfig::REDOUBT_IO TBB::tbb)
if(REDOUBT_PLACES)
  set(extract_source "${CMAKE_CURRENT_SOURCE_DIR}/io/places/extract")
  set(extract "${CMAKE_CURRENT_BINARY_DIR}/extract")
  redoubt_npm_packages("${extract_source}" "${extract}" REDOUBT_PLACES)
  add_custom_command(OUTPUT "${extract}/extract.cpp"
    COMMAND "${REDOUBT_NODE}" "${extract_source}/extract.js" "${extract}"
    DEPENDS "${extract}/installed.stamp" "${extract_source}/extract.js"
    COMMENT "Extracting the world's towns" VERBATIM)
  target_sources(redoubt_common PRIVATE "${extract}/extract.cpp")
  set_source_files_properties("${extract}/extract.cpp" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
else()
  target_compile_definitions(redoubt_common PRIVATE REDOUBT_WITHOUT_PLACES)
endif()
set_source_files_properties(version.cpp PROPERTIES
  COMPILE_DEFINITIONS REDOUBT_VERSION="${PROJECT_VERSION}")
