# Defines redoubt::common, redoubt::optimize and redoubt::simulate.
include("${CMAKE_CURRENT_LIST_DIR}/redoubt-targets.cmake")
