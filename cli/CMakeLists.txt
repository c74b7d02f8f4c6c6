find_package(CLI11 REQUIRED)

# commands/NAME.cpp defines NAME_command(); the list of them is generated from the folder.
file(GLOB command_files CONFIGURE_DEPENDS commands/*.cpp)
set(COMMAND_DECLARATIONS "")
set(COMMAND_CALLS "")
foreach(file IN LISTS command_files)
  get_filename_component(name "${file}" NAME_WE)
  string(APPEND COMMAND_DECLARATIONS "Command ${name}_command();\n")
  string(APPEND COMMAND_CALLS "${name}_command(), ")
endforeach()
configure_file(command_list.cpp.in command_list.cpp @ONLY)

# Everything but the two main functions.
add_library(redoubt_cli OBJECT "${CMAKE_CURRENT_BINARY_DIR}/command_list.cpp")
redoubt_sources(redoubt_cli "${CMAKE_CURRENT_SOURCE_DIR}")
get_target_property(cli_sources redoubt_cli SOURCES)
list(FILTER cli_sources EXCLUDE REGEX "/cli/(main|manual/[a-z_]+)\\.cpp$")
set_target_properties(redoubt_cli PROPERTIES SOURCES "${cli_sources}")
target_link_libraries(redoubt_cli PUBLIC redoubt::study CLI11::CLI11 fmt::fmt)
# The time here goes to printing, so a quick compile is worth more than optimized code.
target_compile_options(redoubt_cli PUBLIC -O0)
file(RELATIVE_PATH data_from_program
  "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/redoubt")
target_compile_definitions(redoubt_cli PRIVATE REDOUBT_DATA_FROM_PROGRAM="${data_from_program}")

add_executable(redoubt main.cpp)
redoubt_options(redoubt)
target_link_libraries(redoubt PRIVATE redoubt_cli)
set_target_properties(redoubt PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# The man page and the completion are written from the same table of commands as the help.
add_executable(redoubt_manual)
redoubt_sources(redoubt_manual "${CMAKE_CURRENT_SOURCE_DIR}/manual")
target_link_libraries(redoubt_manual PRIVATE redoubt_cli)
set(manual "${PROJECT_BINARY_DIR}/manual")
add_custom_command(OUTPUT "${manual}/redoubt.1" "${manual}/redoubt.bash"
  COMMAND redoubt_manual "${manual}" DEPENDS redoubt_manual VERBATIM)
add_custom_target(redoubt_manual_files ALL DEPENDS "${manual}/redoubt.1" "${manual}/redoubt.bash")
